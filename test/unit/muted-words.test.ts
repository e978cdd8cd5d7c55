import { mutingOf } from '../../functions/src/offers/muting';
import { matcherOf, mutedWordKey } from '../../functions/src/text/muted-words';

test.each([
  ['cat', 'My CAT!', true],
  ['cat', 'the cat’s bowl', true],
  ['cat', 'A #cat', true],
  ['cat', 'catalogue, bobcat, cats', false],
  ['cafe', 'Ｃａｆé', true],
  ['İzmir', 'izmir', true],
  ['don', 'I don’t', false],
  ['dont', 'I don’t', true],
  ['ill', 'I’ll go', false],
  ["I'll", 'I’ll go', true],
  ['@maple', 'Hi @Maple', true],
  ['@maple', 'maple syrup', false],
  ['\u200E#rain', 'More rain', false],
  ['red fox', 'A red, fox', true],
  ['red fox', 'fox in red', false],
  ['#rain', 'More #Rain', true],
  ['#rain', 'More rain', false],
  ['C++', 'in c++ today', true],
  ['C++', 'vitamin C', false],
  ['👍', 'fine👍🏽', true],
  ['고양이', '고양이가 잔다', true],
  ['東京', '明日は東京に行く', true],
  ['كتاب', 'این کتاب', true],
])('%s against %s', (word, text, isMuted) => {
  expect(matcherOf(['other', word])(text)).toBe(isMuted);
});

test('spellings that mute the same have one key, and punctuation has none', () => {
  expect(mutedWordKey('Café  Noir')).toBe(mutedWordKey('cafe noir'));
  expect(mutedWordKey('#cafe')).not.toBe(mutedWordKey('cafe'));
  expect(['?!', '#1'].map(mutedWordKey)).toEqual(['', '']);
});

test("an app's fact may hold anything under the names that a post has", () => {
  const facts = [
    { attachments: 2, poll: { options: 3 } },
    { attachments: [null], text: 'A cat' },
  ];
  expect(facts.map(mutingOf(['cat']))).toEqual([false, true]);
});
