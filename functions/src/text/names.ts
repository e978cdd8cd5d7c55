// Names, titles and labels, which stand inside an app's own sentences and must not deceive.

/** The flags of England, Scotland and Wales are spelled with tag characters. */
const flag = /\u{1F3F4}[\u{E0030}-\u{E007A}]{2,7}\u{E007F}/u;

/**
 * Characters that turn text around or hide in it. Joiners and variation selectors are not among
 * them: emoji, Persian and the scripts of India need those.
 */
const hiddenControl =
  /[\p{Bidi_Control}\u00AD\u200B\u2060-\u206F\uFEFF\uFFF9-\uFFFB\u{E0000}-\u{E007F}]/u;
const flagOrHiddenControl = new RegExp(`(${flag.source})|${hiddenControl.source}`, 'gu');

/** Spaces, and the letters and symbols that are drawn as one. */
const blank = String.raw`[\s\u115F\u1160\u2800\u3164\uFFA0\uFFFC\u{1D159}]`;
const outerBlanks = new RegExp(`^${blank}+|(?<!${blank})${blank}+$`, 'gu');
const visible = new RegExp(
  String.raw`(?!${blank})[^\p{Default_Ignorable_Code_Point}\p{Cc}\p{Cf}\p{M}]`,
  'u',
);

/** Without hidden controls, and trimmed. Any pasted value may bring those along. */
export function withoutHiddenText(typed: string): string {
  return typed.replace(flagOrHiddenControl, '$1').replace(outerBlanks, '');
}

export function hasVisibleText(name: string): boolean {
  return visible.test(name);
}
