import { fold, prefixesOf, wordsIn } from '../../functions/src/platform/words';

test.each([
  ['José', 'Jose\u0301', 'JOSE', 'ｊｏｓｅ', 'jo\u200Bse'],
  ['Straße', 'STRASSE', 'STRAẞE'],
  ['İpek', 'ıpek', 'IPEK'],
  ['Łukasz Sørensen', 'lukasz sorensen'],
  ['Đặng', 'dang'],
  ['Οδυσσέας', 'ΟΔΥΣΣΕΑΣ', 'οδυσσεασ'],
  ['Ёлка', 'елка'],
  ['أَحْمَد', 'احمد', 'احـمد'],
  ['שָׁלוֹם', 'שלום'],
  ['ｶﾞｲﾄﾞ', 'ガイド'],
  ['O’Neil', "o'neil"],
])('%s has one spelling', (...spellings) => {
  expect(new Set(spellings.map(fold)).size).toBe(1);
});

test.each([
  ['バス', 'パス'],
  ['किला', 'कला'],
  ['ป่า', 'ปา'],
])('%s is not %s', (one, other) => {
  expect(fold(one)).not.toBe(fold(other));
});

test.each([
  ["L'été, #Café_2!", ['l', 'ete', 'cafe', '2']],
  ['我喜欢喝咖啡', ['我', '喜欢', '喝', '咖啡']],
  ['東京でラーメンを食べる', ['東京', 'で', 'ラーメン', 'を', '食べる']],
  ['हिन्दी भाषा', ['हिन्दी', 'भाषा']],
  ['🙂 … \u0301 \uD800', []],
])('the words of %j', (text, words) => {
  expect(wordsIn(text)).toEqual(words);
});

test('a prefix never ends inside a code point', () => {
  expect(prefixesOf('a𠮷😀')).toEqual(['a', 'a𠮷', 'a𠮷😀']);
});
