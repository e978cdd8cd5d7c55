// The spellings of a tag. Accents tell tags apart; case, width and keyboard don't.
import { foldKeyboards, keyboardSpellings } from './fold';
import { withoutHiddenText } from './names';

/**
 * Letters in another width or style, and ligatures. All of NFKC would go too far: it takes Thai
 * vowels apart, and makes "m2" of "m²".
 */
const styledLetter = /(?=\p{L})[\u2100-\u214F\uFB00-\uFEFC]|[\uFF01-\uFFDC\u{1D400}-\u{1D7FF}]/gu;

/** What a deleted emoji leaves behind, unseen. */
const straySelector = /(?<!\p{Extended_Pictographic})[\uFE0E\uFE0F](?!\u20E3)/gu;

/** A Persian half-space that has nothing to part. */
const lastHalfSpaces = /(?<!\u200C)\u200C+$/;

/** A query may have 30 alternatives, and a list of posts multiplies these by 5 visibilities. */
const maxSpellings = 6;

/** A tag as it is looked up: without "#", in lower case and NFC, and otherwise as typed. */
export function bareTag(typed: string): string {
  return withoutHiddenText(typed)
    .replace(/^[#＃]/, '')
    .toLowerCase()
    .normalize('NFC');
}

/** A tag as it is stored and shown: without "#", in plain lower-case letters, and in NFC. */
export function normalizeTag(typed: string): string {
  return plainTag(bareTag(typed));
}

/** Brings a stored tag, which an earlier release may have spelled, to today's spelling. */
export function plainTag(tag: string): string {
  return (
    withoutHiddenText(tag)
      .replace(styledLetter, (letter) => {
        const plain = letter.normalize('NFKC');
        return plain.includes(' ') ? letter : plain;
      })
      .replace(straySelector, '')
      .replace(lastHalfSpaces, '')
      .toLowerCase()
      // What is left of the Turkish İ.
      .replace(/i\u0307+/g, 'i')
      .normalize('NFC') || tag
  );
}

/**
 * What the stored spellings of one tag have in common. A post keeps the letters of its writer's
 * keyboard, since a Persian word in Arabic letters looks wrong, and the other way round.
 */
export function tagKey(tag: string): string {
  const plain = plainTag(tag);
  const folded = foldKeyboards(plain);
  return keyboardSpellings(folded).includes(plain) ? folded : plain;
}

/** The first of each tag's spellings. */
export function distinctTags(tags: string[]): string[] {
  const keys = new Set<string>();
  return tags.filter((tag) => keys.size < keys.add(tagKey(tag)).size);
}

export function tagKeysOf(tags: string[]): string[] {
  return [...new Set(tags.map(tagKey))];
}

/**
 * The spellings under which a bare tag may be stored. An earlier release kept the width of letters
 * and the dot of İ, so until a repair these include the typed form and the likely other ones.
 */
export function storedSpellingsOfTag(tag: string): string[] {
  const key = tagKey(tag);
  const spellings = [
    key,
    tag,
    ...keyboardSpellings(key),
    key.replace(/[!-~]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) + 0xfee0)),
    key.replace(/[\u30A1-\u30FC]/g, halfWidthKana),
    key.replace(/^i/, 'i\u0307'),
    key.replaceAll('i', 'i\u0307'),
  ];
  return [...new Set(spellings)].filter((one) => tagKey(one) === key).slice(0, maxSpellings);
}

const halfWidthForms = Array.from({ length: 58 }, (_, at) => String.fromCharCode(0xff66 + at));

function halfWidthKana(kana: string): string {
  return Array.from(
    kana.normalize('NFD'),
    (part) => halfWidthForms.find((form) => form.normalize('NFKD') === part) ?? part,
  ).join('');
}

/** Stored tags, as they would be stored today. */
export function respeltTags(tags: string[]): string[] {
  return distinctTags(tags.map(plainTag));
}
