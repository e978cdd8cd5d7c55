// One spelling for texts that a reader takes for the same. Index entries hold these results, so a
// change must keep what is stored findable until `hearth audit --repair` has run.

export type Folding = (text: string) => string;

/**
 * What writers leave out at will: accents, the vowel marks of Hebrew and Arabic, and invisible
 * characters. The marks of other scripts tell words apart, and stay.
 */
const optionalMarks =
  /[\u0300-\u036F]|[\u1AB0-\u1AFF]|[\u1DC0-\u1DFF]|[\u20D0-\u20FF]|(?=\p{M})[\u0591-\u06ED]|\u0640|\p{Default_Ignorable_Code_Point}/gu;

/** Unicode doesn't take these apart. */
const plainLetters: Record<string, string> = {
  ...{ æ: 'ae', œ: 'oe', þ: 'th', ø: 'o', đ: 'd', ð: 'd', ł: 'l', ħ: 'h', ŧ: 't' },
  ...{ ς: 'σ', '’': "'", ʼ: "'" },
};

/** Characters that one keyboard has in place of another's. */
const keyboardVariants: Record<string, string> = {
  // The kaf, yeh and heh of Persian, Urdu and Kurdish keyboards.
  ...{ '\u06A9': '\u0643', '\u06CC': '\u064A', '\u06C1': '\u0647', '\u06C3': '\u0629' },
  // Malayalam's chillu letters, which older keyboards write as a consonant and a virama.
  ...{ ൺ: 'ണ്', ൻ: 'ന്', ർ: 'ര്', ൽ: 'ല്', ൾ: 'ള്', ൿ: 'ക്' },
  // Bengali's khanda ta likewise, and the two schwas that stand for Azerbaijani's.
  ...{ ৎ: 'ত্', '\u01DD': '\u0259' },
};

/** Arabic letters that are often typed without their dots or marks, though some words differ by them. */
const looseLetters: Record<string, string> = {
  ...{ '\u0649': '\u064A', '\u06D2': '\u064A', '\u0671': '\u0627' },
  ...{ '\u0629': '\u0647', '\u06BE': '\u0647', '\u06D5': '\u0647' },
};

/** What keyboards offer for an apostrophe. */
const apostrophes = /[‘‛`´′ʻʽ׳]/g;

function replaceLetters(text: string, replacements: Record<string, string>): string {
  return text.replace(/\P{ASCII}/gu, (letter) => replacements[letter] ?? letter);
}

/** Writes the digits of every script as 0 to 9. Unicode keeps each script's ten in a row. */
export function withAsciiDigits(text: string): string {
  return text.replace(/(?!\d)\p{Nd}/gu, (digit) => {
    const code = digit.codePointAt(0) ?? 0;
    let before = 0;
    while (/\p{Nd}/u.test(String.fromCodePoint(code - before - 1))) before++;
    return String(before % 10);
  });
}

/** One spelling for all that differ only in the keyboard that they were typed on. */
export function foldKeyboards(text: string): string {
  return withAsciiDigits(replaceLetters(text, keyboardVariants));
}

/**
 * One spelling for all that differ only in case, accents or width. Its results are stored as names
 * and keys that no repair rewrites, such as facet values, so it must never change.
 */
export function foldAsReleased(text: string): string {
  // These two would come apart into letters, and join the word before them.
  const bare = text
    .toWellFormed()
    .replace(/[\u2120\u2122]/g, ' ')
    .normalize('NFKD')
    .replace(optionalMarks, '');
  // Through upper case, so that "ß" meets "ss" and "ı" meets "i".
  const lower = bare.toLowerCase().toUpperCase().toLowerCase();
  return replaceLetters(lower, plainLetters).normalize('NFC');
}

/** One spelling for all that differ only in case, accents, width or keyboard. */
export function fold(text: string): string {
  return replaceLetters(
    foldKeyboards(foldAsReleased(text.replace(apostrophes, "'"))),
    looseLetters,
  );
}

/** How an Arabic and a Persian keyboard would write a text that `foldKeyboards` has folded. */
export function keyboardSpellings(folded: string): string[] {
  const persian = folded.replaceAll('\u0643', '\u06A9').replaceAll('\u064A', '\u06CC');
  const withDigitsFrom = (zero: number, text: string): string =>
    text.replace(/\d/g, (digit) => String.fromCharCode(zero + Number(digit)));
  if (!/\p{Script=Arabic}/u.test(folded)) return [folded];
  return [
    ...new Set([folded, persian, withDigitsFrom(0x660, folded), withDigitsFrom(0x6f0, persian)]),
  ];
}
