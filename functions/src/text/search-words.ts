// The words of a text or a query, as keyword search tells them apart.
import { fold, foldAsReleased, keyboardSpellings } from './fold';
import { withoutParticles } from './search-korean';
import { locateWords, runsIn } from './words';

export interface SearchWord {
  /** Folded, and without apostrophes: `dont`, `c++`, `🌱`. */
  word: string;
  /** In lower case, with its accents, which stemmers need. Empty for an emoji. */
  typed: string;
  /** What else finds it, spelled like `typed`: `été` in "l'été", `c` in "C++". */
  parts: string[];
}

const pictograph = String.raw`(?![©®™])\p{Extended_Pictographic}[\p{Emoji_Modifier}\uFE0E\uFE0F\u{E0020}-\u{E007F}]{0,8}`;
const emoji = new RegExp(
  String.raw`(\p{Regional_Indicator}{2}|${pictograph}(?:\u200D${pictograph}){0,8})`,
  'u',
);

/** In other scripts, such as Chinese, a mark between two letters is a quote or a dash. */
const joinable =
  /^[\d\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{Script=Hebrew}\p{Script=Armenian}]/u;

/** As in "C++17", "Disney+" and "F#", but not in "tea+milk" or "one#two". */
const signs = /^(?:\+\+(?!\p{L})|\+(?![\p{L}\p{N}]))/u;
const sharp = /^[#♯](?!\p{L})/u;

/** These follow a foreign word without a space, as in "C++を". */
const unspaced = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{sc=Thai}]/u;

/** Persian puts it between the parts of a word, where other keyboards put a space. */
const halfSpace = '\u200C';
const invisibleButHalfSpace =
  /(?<=[\u0620-\u06D3])(\u200C)(?=[\u0620-\u063F\u0641-\u064A\u0671-\u06D3])|\p{Default_Ignorable_Code_Point}/gu;

export function plainWord(typed: string): string {
  // Most words need no folding, and it is the dearest step of indexing.
  return /^[a-z\d]*$/.test(typed) ? typed : fold(typed).replaceAll("'", '');
}

export function* searchWordsIn(text: string): Generator<SearchWord> {
  for (const [n, piece] of text.toWellFormed().split(emoji).entries()) {
    if (n % 2 === 0) yield* writtenWordsIn(inLowerCase(piece));
    // Whatever its skin tone, and whether it is drawn in colour.
    else
      yield { word: piece.replace(/\p{Emoji_Modifier}|\uFE0E|\uFE0F/gu, ''), typed: '', parts: [] };
  }
}

/** As `fold`, but it keeps accents and half-spaces. */
function inLowerCase(text: string): string {
  return text
    .replace(/[℠™]/g, ' ')
    .replaceAll('´', "'")
    .normalize('NFKC')
    .replace(invisibleButHalfSpace, '$1')
    .replaceAll('İ', 'i')
    .toLowerCase();
}

function* writtenWordsIn(text: string): Generator<SearchWord> {
  let previous: Span | undefined;
  for (const span of spansIn(text)) {
    const letters = text.slice(span.start, span.end);
    const typed = letters + signAfter(letters, text.slice(span.end, span.end + 4));
    const word = plainWord(typed);
    if (word === '') continue;

    const parts = [
      letters,
      // These three apostrophes count as letters.
      ...letters.split(/[^\p{L}\p{N}\p{M}]|[ʻʼʽ]/u),
      ...withoutParticles(letters),
    ];
    // So that `wifi` finds "Wi-Fi".
    if (previous && /^[-\u2010]$/.test(text.slice(previous.end, span.start))) {
      parts.push(text.slice(previous.start, previous.end) + letters);
    }
    previous = span;
    yield { word, typed, parts: parts.filter((part) => part !== typed && plainWord(part) !== '') };
  }
}

function signAfter(letters: string, following: string): string {
  const rest = joinable.test(letters) ? following.replace(unspaced, ' ') : following;
  return signs.exec(rest)?.[0] ?? (/^[a-z]$/.test(letters) && sharp.test(rest) ? '#' : '');
}

interface Span {
  start: number;
  end: number;
}

/** Where the words are. An apostrophe or a half-space inside one doesn't end it. */
function* spansIn(text: string): Generator<Span> {
  let open: Span | undefined;
  for (const { word, at } of locateWords(text)) {
    const goesOn =
      open?.end === at - 1 &&
      (text[at - 1] === halfSpace ||
        (text[at - 1] !== ' ' &&
          fold(text.charAt(at - 1)) === "'" &&
          joinable.test(word) &&
          joinable.test(text.charAt(open.start))));
    if (open && !goesOn) yield open;
    open = { start: open && goesOn ? open.start : at, end: at + word.length };
  }
  if (open) yield open;
}

/** How the first release may have stored a text, which it folded without regard to keyboards. */
export function releasedSpellings(typed: string): string[] {
  return [...new Set([foldAsReleased(typed), ...keyboardSpellings(fold(typed))])];
}

/** The same for some words. It kept no signs and no emoji, and ended a word at an apostrophe. */
export function releasedReadingsOf(words: SearchWord[]): string[][] {
  return releasedSpellings(words.map(({ typed }) => typed).join(' ')).map((spelling) =>
    runsIn(spelling, (folded) => folded),
  );
}
