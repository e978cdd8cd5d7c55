import type { Seen, Witnessed } from '../../offers/reportable';
import { isObject } from '../../platform/json';
import type { Testimony } from './collections';
import type { Evidence } from './contract';
import { moderationLimits } from './limits';

export function testimonyOf({ quoted, ...own }: Witnessed): Required<Testimony> {
  const evidence = evidenceOf(own);
  if (!quoted) return { evidence, quoted: null };
  const { text, media } = evidenceOf(quoted);
  const kept = text.slice(0, moderationLimits.quotedLength).toWellFormed();
  return { evidence, quoted: { ownerId: quoted.ownerId, text: kept, media } };
}

/** Details follow the text, a line for each, since `text` is what every moderation screen shows. */
function evidenceOf({ text, details = {}, media = [] }: Seen): Evidence {
  const lines = Object.entries(details).flatMap(([label, detail]) =>
    [detail]
      .flat()
      .filter((value) => !isEmpty(value))
      .map((value) => `${label}: ${typeof value === 'string' ? value : JSON.stringify(value)}`),
  );
  return { text: [text, ...lines].filter(Boolean).join('\n'), media };
}

function isEmpty(value: unknown): boolean {
  return isObject(value) ? Object.keys(value).length === 0 : (value ?? '') === '';
}

/** What is quoted is set off, with its media, so that nobody takes it for the owner's. */
export function presentEvidence({ evidence, quoted }: Testimony): Evidence {
  if (!quoted) return evidence;
  const lines = [...quoted.text.split('\n'), ...quoted.media].map((line) => `> ${line}`);
  return { ...evidence, text: [evidence.text, ...lines].filter(Boolean).join('\n') };
}
