import { keepers } from '../../offers/media';
import type { Seen, Witnessed } from '../../offers/reportable';
import type { WriteContext } from '../../platform/handler';
import { isObject } from '../../platform/json';
import type { Testimony } from './collections';
import type { Evidence } from './contract';
import { moderationLimits } from './limits';

type Context = Pick<WriteContext, 'tx' | 'features'>;

export async function testimonyOf(
  context: Context,
  { quoted, ...own }: Witnessed,
): Promise<Required<Testimony>> {
  const evidence = await evidenceOf(context, own);
  if (!quoted) return { evidence, quoted: null };
  const { text, media } = await evidenceOf(context, quoted);
  const kept = text.slice(0, moderationLimits.quotedLength).toWellFormed();
  return { evidence, quoted: { ownerId: quoted.ownerId, text: kept, media } };
}

/** Details follow the text, a line for each, since `text` is what every moderation screen shows. */
async function evidenceOf(
  { tx, features }: Context,
  { text, details = {}, media = [] }: Seen,
): Promise<Evidence> {
  const lines = Object.entries(details).flatMap(([label, detail]) =>
    [detail]
      .flat()
      .filter((value) => !isEmpty(value))
      .map((value) => `${label}: ${typeof value === 'string' ? value : JSON.stringify(value)}`),
  );
  const [keeper] = keepers.in(features);
  const links = await Promise.all(
    media.map(async (one) =>
      typeof one === 'string'
        ? one
        : ((await keeper?.keepAsEvidence(tx, one.mediaId)) ?? one.url ?? []),
    ),
  );
  return { text: bounded([text, ...lines].filter(Boolean).join('\n')), media: links.flat() };
}

/** Or writing a lot would be a way not to be reported. */
function bounded(text: string): string {
  const { read } = new TextEncoder().encodeInto(
    text,
    new Uint8Array(moderationLimits.evidenceBytes),
  );
  return read < text.length ? `${text.slice(0, read)}…` : text;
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
