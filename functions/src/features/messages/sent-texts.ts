// How `once` knows a text again. Each message has its text's digest, which goes when the text does.
// A message sent with `once` also leaves a record, which outlasts an edit and a deletion.
import { createHmac } from 'node:crypto';
import { inspection, type Finding } from '../../derive';
import type { CollectionInfo, Doc } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { loadSecret, mayRunBesideFirstRelease } from '../../platform/format';
import type { WriteContext } from '../../platform/handler';
import type { Reader } from '../../platform/reader';
import { withoutHiddenText } from '../../text/names';
import { hiddenMessages, messages, sentTexts, type MessageDoc } from './collections';
import { alreadySent, repairNeeded } from './contract';
import { messageLimits } from './limits';

type Said = Pick<MessageDoc, 'authorId' | 'text'>;

/**
 * The same for texts that differ only in spacing, Unicode form, hidden controls or an emoji's style.
 * No repair can rewrite the records that follow from it, so it must never change.
 */
export function digestOfText({ authorId, text }: Said): string {
  const shown = withoutHiddenText(text.replace(/\uFE0E|\uFE0F/g, ''));
  return digest([authorId, shown.replace(/\s+/g, ' ').normalize('NFC')]);
}

/**
 * Refuses a text that the caller has sent here before, and records any other. Call it after peeking
 * at the conversation: every message and edit writes that, so none can slip in before the commit.
 */
export async function sendOnlyOnce(
  { store, tx, userId: authorId, now }: WriteContext,
  conversationId: string,
  text: string,
): Promise<void> {
  const textDigest = digestOfText({ authorId, text });
  // Keyed, or anyone with the record could confirm a guess of the deleted text.
  const textKey = createHmac('sha256', await loadSecret(store))
    .update(JSON.stringify(['sent text', conversationId, textDigest]))
    .digest('hex');
  const record = sentTexts.doc({ conversationId, textKey });
  const found = await Promise.all([
    tx.peek(record),
    hasMessage(store, { conversationId, authorId, textDigest }),
  ]);
  if (found.some(Boolean)) throw alreadySent();
  tx.set(record, { authorId, createdAt: now });
}

async function hasMessage(
  reader: Reader,
  wanted: { conversationId: string; authorId: string; textDigest: string },
): Promise<boolean> {
  const { conversationId, authorId, textDigest } = wanted;
  const same = messages.under({ conversationId }, ['textDigest', '==', textDigest]);
  if ((await reader.findIds(same, { limit: 1 })).length > 0) return true;
  if (!mayRunBesideFirstRelease(reader)) return false;

  const { comparedWithoutDigest } = messageLimits;
  const latest = await reader.find(
    messages.under({ conversationId }, ['authorId', '==', authorId]),
    {
      orderBy: ['createdAt', 'desc'],
      fields: ['authorId', 'text'],
      limit: comparedWithoutDigest + 1,
    },
  );
  if (latest.some(({ data }) => digestOfText(data) === textDigest)) return true;
  if (latest.length > comparedWithoutDigest) throw repairNeeded();
  return false;
}

export const inspectTextDigests = [messages, hiddenMessages].map((place: CollectionInfo) =>
  inspection<MessageDoc, string>(
    'text digests',
    place,
    function* (_view, { path, data }): Generator<Finding> {
      if (data.textDigest === digestOfText(data)) return;
      const doc: Doc<MessageDoc> = { path };
      // Without the two values: a log must not let anyone confirm a guess of the text.
      yield {
        kind: data.textDigest === undefined ? 'missing' : 'wrong',
        path,
        field: 'textDigest',
        mend: ({ store }) =>
          store.transact(async (tx) => {
            const message = await tx.peek(doc);
            if (message) tx.update(doc, { textDigest: digestOfText(message) });
          }),
      };
    },
    { fields: ['authorId', 'text', 'textDigest'] },
  ),
);
