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
  expect(mutedWordKey('?!')).toBe('');
});
