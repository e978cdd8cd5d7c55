import * as z from 'zod';
import { noted } from '../../platform/schema-notes';

/** Those that show as text unless a selector follows. A skin tone stands in for the selector. */
const textByDefault = /(?!\p{Emoji_Presentation})\p{Emoji}(?!\p{Emoji_Modifier})/gu;

/** Unicode keeps these for new emoji, which keyboards get before this runtime knows them. */
const reserved = /^(?=\p{Cn})[\u{1FA70}-\u{1FAFF}]\p{Emoji_Modifier}?$/u;

/** Built on first use, for a quick cold start: it lists thousands of sequences. */
let recommended: RegExp | undefined;

/** Unicode's fully qualified spelling. Keyboards differ in which selectors they send. */
function fullyQualified(typed: string): string {
  return typed
    .trim()
    .replace(/\uFE0E|\uFE0F/g, '')
    .replace(textByDefault, '$&\uFE0F');
}

function isOneEmoji(spelled: string): boolean {
  recommended ??= new RegExp('^(?!\\p{Emoji_Component}$)\\p{RGI_Emoji}$', 'v');
  return recommended.test(spelled) || reserved.test(spelled);
}

const problem = 'must be one emoji, such as 👍';

export const emoji = noted(z.string(), { description: 'One emoji' })
  .refine((typed) => typed.length <= 100, { error: problem, abort: true })
  .overwrite(fullyQualified)
  .refine(isOneEmoji, problem);
