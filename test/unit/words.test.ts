import { fold, foldAsReleased, keyboardSpellings } from '../../functions/src/text/fold';
import { prefixesOf, wordsIn } from '../../functions/src/text/words';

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
  ['O’Neil', "o'neil", 'O‘Neil', 'O´Neil', 'O`Neil'],
  ['\u0643تاب', '\u06A9تاب'],
  ['عل\u064A', 'عل\u06CC', 'عل\u0649'],
  ['مدرس\u0629', 'مدرس\u0647', 'مدرس\u06C1'],
  ['1409', '١٤٠٩', '۱۴۰۹', '१४०९', '๑๔๐๙', '１４０９'],
  ['അവ\u0D7B', 'അവ\u0D28\u0D4D\u200D'],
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

test('the released folding keeps the keyboard, which stored keys hold', () => {
  expect(wordsIn('\u06A9تاب ۱۲ Café', foldAsReleased)).toEqual(['\u06A9تاب', '۱۲', 'cafe']);
  expect(keyboardSpellings(fold('\u06A9تاب۱'))).toEqual([
    '\u0643تاب1',
    '\u06A9تاب1',
    '\u0643تاب\u0661',
    '\u06A9تاب\u06F1',
  ]);
});
