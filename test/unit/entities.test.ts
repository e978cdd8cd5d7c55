import { parse } from 'yaml';
import { findEntities } from '../../functions/src/features/posts/entities';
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
  ['javascript:alert(1) ftp://example.com/#a', {}],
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
])('%s', async (text, expected) => {
  expect(await findEntities(text)).toEqual({ tags: [], handles: [], links: [], ...expected });
});

testWithData.each([
  ['hashtags', 'tags', 65],
  ['hashtags_from_astral', 'tags', 3],
  ['mentions', 'handles', 23],
])("twitter-text's %s cases", async (section, found, count) => {
  const cases = parse(readOutsideData('twitter-text/extract.yml')).tests[section];
  expect(cases).toHaveLength(count);

  for (const { text, expected } of cases) {
    const spellings = new Set(expected.map((name) => name.toLowerCase().normalize('NFC')));
    expect([text, (await findEntities(text))[found]]).toEqual([text, [...spellings]]);
  }
});
