import { createRequire } from 'node:module';
import fc from 'fast-check';
import { searchLimits } from '../../functions/src/features/discovery/limits';
import { planSearch } from '../../functions/src/features/discovery/search-plan';
import { markTerms, wordTerms } from '../../functions/src/features/discovery/search-terms';
import { fieldOf, indexedTerms } from '../../functions/src/features/discovery/text-index';
import { searchSettings } from '../../functions/src/settings';
import { stemmedLanguages } from '../../functions/src/text/search-languages';
import { indexedNameKeys, parseNameQuery } from '../../functions/src/text/search-names';
import { parseQuery } from '../../functions/src/text/search-query';
import { searchWordsIn } from '../../functions/src/text/search-words';
import { releasedPrefixes, releasedTerms } from '../support/released-search';
import { typedText } from '../support/typed-text';

const useLanguages = (...languages) => jest.replaceProperty(searchSettings, 'languages', languages);

function planFor(query, { synonyms = [], type = undefined } = {}) {
  const { loose, phrases } = parseQuery(query);
  const more = synonyms.map((phrase) => [...searchWordsIn(phrase)]);
  const pieces = loose.flat().map((word) => [[word], ...more]);
  return planSearch(
    { pieces, phrases, marks: markTerms([query]) },
    { type, types: ['post', 'question'] },
  );
}

const selects = ({ selections }, terms) =>
  selections.some(({ anyOf }) =>
    anyOf.some((all) => all.every(({ field }) => terms[field.slice('terms.'.length)])),
  );

/** Also checks that the index leads to whatever matches. */
function finds(query, ...texts) {
  const plan = planFor(query);
  if (!plan.matches(texts)) return false;
  expect([query, texts, selects(plan, indexedTerms('post', texts))]).toEqual([query, texts, true]);
  return true;
}

function expectToFind(query, found, missed = []) {
  expect([...found, ...missed].filter((text) => finds(query, text))).toEqual(found);
}

describe('keywords', () => {
  test.each([
    ['kitten', ['two kittens', "a kitten's paw", 'KITTENS'], ['kit', 'mitten']],
    ['connecting', ['connection', 'connected'], ['conned']],
    ['news', ['the news'], ['a new day']],
    ['cafes', ['Café', 'cafés']],
    ['resumes', ['my résumé']],
    ['dont', ['don’t', "don't", 'donʼt', 'don`t', 'don´t', 'don‘t', 'dont'], ['don t']],
    ['don’t', ['dont', "DON'T"], ["Don isn't"]],
    ['ete', ["L'été"]],
    ['mira’s', ['Mira']],
    ['hawaii', ['Hawaiʻi']],
    ['мяч', ['мʼяч', "м'яч"]],
    ['wifi', ['Wi-Fi', 'wi‑fi'], ['wi - fi']],
    ['고양이', ['고양이가 잔다', '고양이들에게는', '고양이랑'], ['고양시', '고양에서']],
    ['고양이를', ['고양이가 잔다', '고양이']],
    ['책', ['책을', '책이'], ['책상']],
    ['사', ['사를'], ['사과']],
    ['iphone', ['iPhone을']],
    ['كتاب', ['کتاب', 'كتاب']],
    ['علی ۱۲', ['علي 12']],
    ['كتاب', ['کتاب\u200Cها'], ['کتابخانه']],
    ['می شود', ['می\u200Cشود']],
    ['می\u200Cشود', ['میشود', 'می\u200Cشود']],
    ['C++', ['I like c++.', 'C++17', 'Ｃ＋＋'], ['C', 'C#', 'C+', 'c++x']],
    ['c#', ['C#!', 'C♯ minor'], ['C', 'C++', 'c#tag']],
    ['c++', ['C++を勉強', '我用C++写', 'C++를 배운다'], ['Cを勉強']],
    ['c#', ['C#で書く'], ['Cで書く']],
    ['猫+犬', ['犬 猫']],
    ['disney', ['Disney+']],
    ['tea+milk', ['milk and tea']],
    ['🌱', ['🌱', 'new🌱leaf', '🌱🌱'], ['🌿', 'seedling']],
    ['pizza 🍕', ['🍕 pizzas'], ['pizza']],
    ['👍', ['👍🏽']],
    ['❤', ['❤️'], ['❤️‍🔥']],
    ['👩‍💻', ['👩🏿‍💻'], ['👩 💻']],
    ['🇩🇪', ['🇫🇷🇩🇪'], ['🇸🇩🇪🇸']],
    ['sample®', ['Sample™', 'sample']],
    ['#rain', ['#Rain!', '＃ｒａｉｎ'], ['rain', '#rains', '#rainbow', 'example.com/#rain']],
    ['rain', ['#rain', 'rain', '#rain_day', '@rain']],
    ['#año', ['#AÑO'], ['#ano']],
    ['#izmir', ['#İzmir']],
    ['#1', ['number 1']],
    ['@maple', ['hi @Maple.'], ['maple', '#maple', 'x@maple.example', '@maple-smith', '@maples']],
    [
      '"red fox"',
      ['a red fox', 'Red\nFox!', "red fox's"],
      ['fox in red', 'red hot fox', 'red foxes'],
    ],
    ['"red fox" "old den" cubs', ['a cub, old den, red fox'], ['red fox cubs, den old']],
    ['"very very"', ['very very'], ['very']],
    ['"#red fox"', ['#red fox'], ['red fox']],
    ['"검은 고양이"', ['검은 고양이가'], ['고양이 검은']],
    ['「東京でラーメン」', ['東京でラーメンを食べた'], ['ラーメンで東京']],
    ['27" flat screen', ['a screen, flat, of 27 inches']],
    ['"" fox', ['fox']],
  ])('%s', (...row) => expectToFind(...row));

  test.each(['“red fox”', '„red fox“', '« red fox »', '»red fox«', '”red fox”', 'a “red fox'])(
    '%s is a phrase',
    (query) => expectToFind(query, ['a red fox'], ['a fox in red']),
  );

  test("a phrase doesn't run from one text into the next", () => {
    expect([finds('red fox', 'red', 'fox'), finds('"red fox"', 'red', 'fox')]).toEqual([
      true,
      false,
    ]);
  });

  test.each([
    ['arabic', 'كتاب', 'الکتاب'],
    ['french', 'l’enfant', 'les enfants'],
    ['french', 'cheval', 'chevaux'],
    ['german', 'Haus', 'Häuser'],
    ['russian', 'красная кошка', 'красной кошкой'],
    ['spanish', 'informar', 'información'],
    ['turkish', 'çocuk', 'çocukları'],
  ])('in %s, %s finds %s', (language, query, text) => {
    expect(finds(query, text)).toBe(false);
    useLanguages('english', language);
    expect(finds(`${query} kittens`, `${text} kitten`)).toBe(true);
  });

  test('without a language, only the word itself is found and indexed', () => {
    useLanguages();
    expectToFind('kittens', ['kittens'], ['kitten']);
    expect([...wordTerms(['two kittens'])]).toEqual(['two', 'kittens']);
  });

  test('the setting offers every language that the library has', () => {
    const known = createRequire(__filename)('snowball-stemmers').algorithms();
    expect([...stemmedLanguages, 'porter'].sort()).toEqual(known.sort());
  });

  test("no text's entry comes near Firestore's limit", () => {
    const letters = (n) => [...n.toString(10)].map((digit) => 'bcdfghjklm'[digit]).join('');
    const chain = Array.from({ length: 6000 }, (_, n) => letters(n));
    const terms = indexedTerms('post', [chain.join("'"), `#${chain.join(' #')}`]);
    expect(Object.keys(terms)).toHaveLength(
      1 + searchLimits.termsIndexed + searchLimits.marksIndexed,
    );
  });

  test('after a repair, a sign selects no entry without it', () => {
    for (const query of ['#c', '@c', 'c++', '🌱']) {
      expect(selects(planFor(query), indexedTerms('post', ['c']))).toBe(false);
    }
  });

  test("an instance of the first release finds today's entries by their words", () => {
    const text = 'Don’t feed #two kittens C++';
    const words = releasedTerms('post', text);
    delete words[fieldOf(':post')];
    expect(indexedTerms('post', [text])).toMatchObject(words);
  });
});

describe('any text', () => {
  const holds = (numRuns, ...property) => fc.assert(fc.property(...property), { seed: 1, numRuns });

  test('finds itself, in either form of entry, and whatever the languages were', () => {
    holds(300, typedText, fc.subarray(stemmedLanguages, { maxLength: 2 }), (text, languages) => {
      // The first release took these emoji for letters of the word beside them.
      fc.pre(!/[ℹⓂ㊗㊙\u{1F170}-\u{1F251}]/u.test(text.replace(/\p{RI}/gu, '')));
      useLanguages();
      const unstemmed = indexedTerms('post', [text]);
      useLanguages(...languages);
      const plan = planFor(text, { type: 'post' });
      expect({
        today: finds(text, text),
        unstemmed: selects(plan, unstemmed),
        released: selects(plan, releasedTerms('post', text)),
      }).toEqual({ today: true, unstemmed: true, released: true });
    });
  });

  test('makes only queries that Firestore takes, and few, whatever its synonyms', () => {
    useLanguages(...stemmedLanguages.slice(5, 13));
    holds(50, typedText, fc.array(typedText, { maxLength: 15 }), (query, synonyms) => {
      const { selections } = planFor(query, { synonyms });
      expect(selections.length).toBeLessThan(20);
      for (const { anyOf } of selections) {
        expect(anyOf.length).toBeLessThanOrEqual(30);
        expect(anyOf.length + anyOf.flat().length).toBeLessThanOrEqual(100);
      }
    });
  });

  test('finds a person of that name, in either form of entry', () => {
    holds(300, typedText, (displayName) => {
      const person = { handle: 'h', displayName };
      const { keys, matches } = parseNameQuery(displayName);
      expect(keys.length).toBeLessThanOrEqual(30);
      fc.pre(/^[\p{L}\p{N}]/u.test(displayName) && keys.length > 0);
      expect({
        matches: matches(person),
        today: indexedNameKeys(person).some((key) => keys.includes(key)),
        released: releasedPrefixes(person).some((key) => keys.includes(key)),
      }).toEqual({ matches: true, today: true, released: true });
    });
  });
});

test.each([
  ['Mira Stone', ['stone mira', 'Stone, Mira', 'stone m', 'sto mi'], ['stone stone', 'mira x']],
  ['Mira Jane Stone', ['mira stone', 'stone jane mira', 'm j s'], ['mira stone jo']],
  ['Christopher Williamson', ['williamson christoph'], ['williams christine']],
  ['Sean O’Hara', ['ohara', "o'hara", 'o hara', 'hara', 'ohara sean', 'sean oh'], ['oharas']],
  ['Sean OHara', ['o’hara'], []],
  ['Jean-Luc Picard', ['jeanluc', 'picard jean-luc', 'picard jeanluc', 'luc jean'], []],
  ['J.R. Smith', ['jr smith', 'smith j.r.', 'j r'], []],
  ['علی کریمی', ['كريمي علي'], []],
  ['山田 太郎', ['山田太郎', '太郎 山田'], []],
  ['Ana Anabel', ['ana anab', 'anab an'], ['anab anab']],
])('the name %s', (displayName, found, missed) => {
  const person = { handle: 'h', displayName };
  const findsPerson = (query) => {
    const { keys, matches } = parseNameQuery(query);
    return matches(person) && indexedNameKeys(person).some((key) => keys.includes(key));
  };
  expect([...found, ...missed].filter(findsPerson)).toEqual(found);
});
