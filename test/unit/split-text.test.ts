import fc from 'fast-check';
import { parse } from 'yaml';
import { splitText } from '../../client/split-text';
import { findEntities } from '../../functions/src/features/posts/entities';
import { mentionKey } from '../../functions/src/features/posts/mentions';
import {
  loadSpans,
  missingSpanNote,
  noteSpans,
  spanNoteWithout,
} from '../../functions/src/features/posts/spans';
import { handlesInOrder } from '../../functions/src/text/released-mentions';
import { readSpanNote } from '../../functions/src/text/span-note';
import { normalizeTag, tagKey } from '../../functions/src/text/tags';
import { readOutsideData, testWithData } from '../support/outside-data';

/** A post as the server stores it, where everyone but `nobody` has their handle. */
function stored(text) {
  const { tags, handles, links } = findEntities(text);
  const held = handles.filter((handle) => handle !== 'nobody');
  const mentions = held.map((handle) => `id-${handle}`);
  const mentionedAs = Object.fromEntries(held.map((one) => [mentionKey(`id-${one}`), [one]]));
  const post = { text, tags, links, mentions, mentionedAs };
  return { ...post, spanNote: noteSpans(post) };
}

const partsOf = (post) => splitText({ text: post.text, spans: readSpanNote(post) });
const pick = (parts, field) => [...new Set(parts.flatMap((part) => part[field] ?? []))];
const marked = (parts) =>
  parts.map(({ type, text }) => (type === 'text' ? text : `[${text}]`)).join('');

test('a post splits into plain parts, tags, mentions and links', () => {
  expect(partsOf(stored('🥧 #Pie for @Maple and @nobody: www.example.com/a.'))).toEqual([
    { type: 'text', text: '🥧 ' },
    { type: 'tag', text: '#Pie', tag: 'pie' },
    { type: 'text', text: ' for ' },
    { type: 'mention', text: '@Maple', userId: 'id-maple' },
    { type: 'text', text: ' and @nobody: ' },
    { type: 'link', text: 'www.example.com/a', url: 'https://www.example.com/a' },
    { type: 'text', text: '.' },
  ]);
});

test.each([
  '[#pie] [https://example.com/#pie] notes.md/#pie',
  '[@maple] @maple-smith a@maple.example [https://example.com/@maple]',
  '[#ＰＩＥ] [#𝐩𝐢𝐞] [#كتاب] [#کتاب] #123',
  `#${'long'.repeat(101)} [#short]`,
  '“[https://ja.example.org/wiki/東京]”。[#東京][www.example.com]',
  '',
])('only what stands in brackets is read in %j', (expected) => {
  expect(marked(partsOf(stored(expected.replace(/[[\]]/g, ''))))).toBe(expected);
});

const pieces = [
  ...['#pie', '#Pie', '＃ＰＩＥ', '#𞤀𞤁', '#東京', '#İzmir', '#كتاب', '#کتاب', '#1', '#', '#️⃣'],
  ...['@maple', '＠Maple', '@birch', '@nobody', '@maple-smith', '@', 'RT', 'a@example.com'],
  ...['https://example.com', 'HTTP://Example.com/a_(b)', 'www.example.org', 'notes.md', '/', '?q='],
  ...[' ', ' ', ' ', '\n', '.', ',', '(', ')', '“', '”', '…', '。', '&', '_', '😀', '\u200B', 'é'],
];
const texts = fc
  .array(
    fc.oneof(
      { weight: 9, arbitrary: fc.constantFrom(...pieces) },
      { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 2 }) },
    ),
    { maxLength: 30, size: 'max' },
  )
  .map((all) => all.join(''));

test('any text splits into what the server found in it, with a note or without', async () => {
  const seen = { tag: 0, mention: 0, link: 0, text: 0 };
  const property = fc.asyncProperty(texts, async (text) => {
    const post = stored(text);
    const parts = partsOf(post);

    expect(parts.map((part) => part.text).join('')).toBe(text);
    expect(pick(parts, 'tag')).toEqual(post.tags);
    expect(pick(parts, 'userId')).toEqual(post.mentions);
    expect(pick(parts, 'url')).toEqual(post.links);
    for (const [n, { type, text: typed, tag, userId }] of parts.entries()) {
      seen[type]++;
      expect(typed).not.toBe('');
      if (type === 'mention') expect(userId).toBe(`id-${typed.slice(1).toLowerCase()}`);
      if (type === 'tag' && parts[n + 1]?.type !== 'link')
        expect(tagKey(normalizeTag(typed))).toBe(tagKey(tag));
    }
    // With its handles noted it reads no user, so it needs no database.
    expect(await loadSpans(undefined, { ...post, spanNote: null })).toEqual(readSpanNote(post));
  });

  await fc.assert(property, { seed: 21, numRuns: 2000 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(300);
});

testWithData.each([
  ['hashtags', 'tag', 65],
  ['hashtags_from_astral', 'tag', 3],
  ['mentions', 'mention', 23],
])("twitter-text's %s cases", (section, type, count) => {
  const cases = parse(readOutsideData('twitter-text/extract.yml')).tests[section];
  expect(cases).toHaveLength(count);

  for (const { text, expected } of cases) {
    const found = partsOf(stored(text)).filter((part) => part.type === type);
    expect([text, found.map((part) => part.text.slice(1))]).toEqual([text, expected]);
  }
});

testWithData("twitter-text's URL cases split into the server's links", () => {
  const cases = parse(readOutsideData('twitter-text/extract.yml')).tests.urls;
  expect(cases).toHaveLength(91);

  for (const { text } of cases) {
    const parts = partsOf(stored(text));
    expect(parts.map((part) => part.text).join('')).toBe(text);
    expect(pick(parts, 'url')).toEqual(findEntities(text).links);
  }
});

test.each([{ text: '@maple #tart' }, { mentions: [] }, { tags: ['PIE'] }, { links: ['x'] }])(
  'a note is not believed after a change to %j',
  (change) => {
    expect(readSpanNote({ ...stored('@maple #pie'), ...change })).toBeUndefined();
  },
);

test('a note holds no user id, fits 500 characters of tags, and is left out beyond its size', () => {
  expect(stored('@maple').spanNote).not.toContain('id-maple');
  expect(readSpanNote(stored('#a '.repeat(166)))).toHaveLength(166);
  expect(stored('#a '.repeat(1000)).spanNote).toBeNull();
});

test('once a mention is erased, the note is as if that handle had meant nobody', () => {
  const post = stored('@maple #pie @birch @maple');
  const erased = { ...post, mentions: ['id-birch'] };
  const spanNote = spanNoteWithout(post, 'id-maple');

  expect(spanNote).toBe(noteSpans(erased));
  expect(marked(partsOf({ ...erased, spanNote }))).toBe('@maple [#pie] [@birch] @maple');
  expect(spanNoteWithout(stored('@maple'), 'id-maple')).toBeNull();
  expect(spanNoteWithout({ ...post, text: 'Edited: @maple' }, 'id-maple')).toBeNull();
});

test('a repair writes a note only where one is missing and would fit', async () => {
  const { spanNote, text, tags, mentions, links } = stored('@maple #pie');
  expect(await missingSpanNote(undefined, { text, tags, mentions, links })).toEqual({ spanNote });
  for (const current of ['@maple #pie', 'Plain', '#a '.repeat(1000)])
    expect(await missingSpanNote(undefined, stored(current))).toEqual({});
});

test('a post of the first release splits as that release read it', async () => {
  const post = {
    text: '#𝐩𝐢𝐞 @maple-smith @birch “https://example.com/a”',
    tags: ['𝐩𝐢𝐞'],
    mentions: ['id-1', 'id-2'],
    links: ['https://example.com/a”'],
  };
  const parts = splitText({ ...post, spans: await loadSpans(undefined, post) });

  expect(marked(parts)).toBe('[#𝐩𝐢𝐞] [@maple]-smith [@birch] “[https://example.com/a]”');
  expect(parts.flatMap(({ tag, userId, url }) => tag ?? userId ?? url ?? [])).toEqual([
    'pie',
    'id-1',
    'id-2',
    'https://example.com/a',
  ]);
});

test.each([
  ['a nobody b', 'a b', 'a b'],
  ['a b nobody', 'renamed b', 'a b'],
  ['nobody a b', 'a renamed', 'a b'],
  ['a nobody b', 'a renamed', 'a ?'],
  ['a b nobody', 'renamed a', '? ?'],
])('of the handles "%s", users who are called "%s" had "%s"', (typed, present, expected) => {
  const handles = handlesInOrder(typed.split(' '), present.split(' '));
  expect(handles.map((handle) => handle ?? '?').join(' ')).toBe(expected);
});

test.each([
  '#pie @maple www.example.com javascript:alert(1) https:// http://...',
  'See [https://example.com/a?b=1#c]. Or ([HTTP://example.com/a_(b)]), “[https://example.com/東京]”!',
])('in a text that the server does not read, only web addresses count: %s', (expected) => {
  const text = expected.replace(/[[\]]/g, '');
  expect(marked(splitText(text))).toBe(expected);
  expect(splitText({ text })).toEqual(splitText(text));
});

test('a span of an unknown type, or one that does not fit, stays plain', () => {
  const span = (type, start, end) => ({ type, start, end, value: 'v' });
  const spans = [span('emoji', 0, 2), span('tag', 3, 5), span('tag', 4, 6), span('link', 6, 99)];
  expect(marked(splitText({ text: 'ab #c def', spans }))).toBe('ab [#c] def');
});
