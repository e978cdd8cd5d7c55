import { parse } from 'yaml';
import { findEntities } from '../../functions/src/features/posts/entities';
import { normalizeLink } from '../../functions/src/text/links';
import { normalizeTag } from '../../functions/src/text/tags';
import { readOutsideData, testWithData } from '../support/outside-data';

test.each([
  ['#हिन्दी #இசை #caf\u00E9 #cafe\u0301', { tags: ['हिन्दी', 'இசை', 'caf\u00E9'] }],
  [
    'https://example.com/a_(b)#part https://example.com/@bob x@bob.example #real @carol',
    {
      tags: ['real'],
      handles: ['carol'],
      links: ['https://example.com/a_(b)#part', 'https://example.com/@bob'],
    },
  ],
  ['https://ja.example.org/wiki/東京#歴史', { links: ['https://ja.example.org/wiki/東京#歴史'] }],
  ['https://пример.рф/путь?q=1#я.', { links: ['https://пример.рф/путь?q=1#я'] }],
  [
    '見てhttps://example.com/a。#タグ、こんにちは＠Bob',
    { tags: ['タグ'], handles: ['bob'], links: ['https://example.com/a'] },
  ],
  ['http://localhost:3000/#part', { links: ['http://localhost:3000/#part'] }],
  ['www.example.com/#a example.com/@bob notes.md', { links: ['https://www.example.com/#a'] }],
  ['javascript:alert(1) ftp://example.com/#a https://%2e', {}],
  ['😀😀 #One #one @Ana @ana #1', { tags: ['one'], handles: ['ana'] }],
  ['@a_handle_of_25_characters!', { handles: ['a_handle_of_25_characters'] }],
  ['#𞤀𞤣𞤤𞤢𞤥 #𐒰𐓘', { tags: ['𞤢𞤣𞤤𞤢𞤥', '𐓘𐓘'] }],
  [
    'https://example.com/a، https://example.com/b।',
    { links: ['https://example.com/a', 'https://example.com/b'] },
  ],
  [
    'https://example.com見て https://example.org,#real',
    { tags: ['real'], links: ['https://example.com', 'https://example.org'] },
  ],
  ['https://www.my東京.jp/', { links: ['https://www.my東京.jp/'] }],
  [`#${'é'.repeat(201)}`, {}],
  ['#ＰＩＥ #pie #𝐏𝐈𝐄 #İzmir #izmir #año #ano', { tags: ['pie', 'izmir', 'año', 'ano'] }],
  ['#\u06A9تاب #\u0643تاب #น้ำ', { tags: ['\u06A9تاب', 'น้ำ'] }],
  ['@maple.example.social @maple-smith @maple\u2011smith @maple@example.social', {}],
  ['@mapl\u0435 @map\u200Ble @maple\u0301 @a_handle_of_25_characters@example.social', {}],
  [
    'Thanks, @a. @b...and @c--you @d’s @e- @fさん @g.こんにちは',
    { handles: ['a', 'b', 'c', 'd', 'e', 'f', 'g'] },
  ],
  [
    'https://example.com’s 見てwww.example.org',
    { links: ['https://example.com', 'https://www.example.org'] },
  ],
  [
    'HTTPS://Example.COM/A http://wiki/start',
    { links: ['https://example.com/A', 'http://wiki/start'] },
  ],
  ['https://example.com/"><b>x', { links: ['https://example.com/%22%3E%3Cb%3Ex'] }],
  ['https://example.com/wiki/😀', { links: ['https://example.com/wiki/%F0%9F%98%80'] }],
  [
    'https://fa.example.org/می\u200Cشود',
    { links: ['https://fa.example.org/%D9%85%DB%8C%E2%80%8C%D8%B4%D9%88%D8%AF'] },
  ],
])('%s', (text, expected) => {
  expect(findEntities(text)).toEqual({ tags: [], handles: [], links: [], ...expected });
});

test.each([
  ...['“_”', '„_“', '«_»', '‘_’.', '(‘_’)', '《_》', '<_>', '**_**', '`_`', '\u202A_\u202C'],
  ...['_…', '_…and', '_—and', '_–', '_‼', '_👍🏽!', '_\u200B', '_\u200F.', '_።'],
  ...['_．', '_～', '_〜！', '＂_＂'],
])('the link in %j ends before the punctuation', (around) => {
  const link = 'https://example.com/a';
  expect(findEntities(around.replace('_', link)).links).toEqual([link]);
});

testWithData.each([
  ['hashtags', 'tags', 65],
  ['hashtags_from_astral', 'tags', 3],
  ['mentions', 'handles', 23],
])("twitter-text's %s cases", (section, found, count) => {
  const cases = parse(readOutsideData('twitter-text/extract.yml')).tests[section];
  expect(cases).toHaveLength(count);

  for (const { text, expected } of cases) {
    const spellings = new Set(expected.map((name) => normalizeTag(name)));
    expect([text, findEntities(text)[found]]).toEqual([text, [...spellings]]);
  }
});

testWithData("twitter-text's URL cases", () => {
  const cases = parse(readOutsideData('twitter-text/extract.yml')).tests.urls;
  const outcomes = {};
  for (const { text, expected } of cases) {
    const outcome = outcomeOf(findEntities(text).links, expected);
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
  }

  expect(outcomes).toEqual({
    passes: 74,
    'wants a bare domain, which could be a file name such as notes.md': 13,
    "wants Twitter's own rules for the paths of its shortener": 3,
    'wants a path to end at Japanese or Korean, which would cut links to Wikipedia': 1,
  });

  function outcomeOf(found, expected) {
    const wanted = (urls) => String([...new Set(urls.map(normalizeLink))]);
    if (String(found) === wanted(expected)) return 'passes';
    const explicit = expected
      .map((url) => url.replace(/^www\./, 'https://www.'))
      .filter((url) => url.startsWith('http'));
    if (String(found) === wanted(explicit))
      return 'wants a bare domain, which could be a file name such as notes.md';
    if (found.length === 1 && new URL(found[0]).host === 't.co')
      return "wants Twitter's own rules for the paths of its shortener";
    if (found.length > 0 && found.every((url) => /\w\/\w*[\u3041-\uD7A3]/.test(url)))
      return 'wants a path to end at Japanese or Korean, which would cut links to Wikipedia';
    return `fails: ${found}`;
  }
});
