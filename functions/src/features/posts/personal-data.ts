import { FieldValue } from 'firebase-admin/firestore';
import type { Collection, Doc } from '../../platform/collection';
import { aboutUser, owned, type PersonalData } from '../../platform/personal-data';
import type { Transaction } from '../../platform/transaction';
import type { NotedText } from '../../text/span-note';
import { drafts, posts, publishTimes, revisions, type Writing } from './collections';
import type { PostReference } from './contract';
import { hasKey, keysOf, referenceKey } from './keys';
import { mentionKey } from './mentions';
import { readablePart } from './readable-part';
import { isSameThing } from './references';
import { spanNoteWithout } from './spans';

/** The text keeps its "@handle": that is its writer's. */
export function mentionsIn<Data extends NotedText, Pattern extends string>(
  texts: Collection<Data, Pattern>,
  mapsByMention: (keyof Data & string)[] = [],
): PersonalData {
  return aboutUser(
    texts,
    (userId) => texts.all(['mentions', 'array-contains', userId]),
    async (tx, { path }, userId) => {
      // Locked: after a peek, the counts of one busy post could make the page run again and again.
      const stored = await tx.get<NotedText>({ path });
      if (!stored) return;
      const noted = mapsByMention.map(
        (map) => [`${map}.${mentionKey(userId)}`, FieldValue.delete()] as const,
      );
      tx.update(
        { path },
        {
          mentions: FieldValue.arrayRemove(userId),
          spanNote: spanNoteWithout(stored, userId),
          ...Object.fromEntries(noted),
        },
      );
    },
  );
}

/** The name in a reference to the user goes with it. */
function referencesIn<Data extends Writing, Pattern extends string>(
  writings: Collection<Data, Pattern>,
): PersonalData {
  const toUser = (id: string): PostReference => ({ type: 'user', id });
  return aboutUser(
    writings,
    (userId) => writings.all(hasKey(referenceKey(toUser(userId)))),
    async (tx, { path }, userId) => {
      const writing = await tx.peek<Writing>({ path });
      if (!writing) return;
      const about = (writing.about ?? []).filter((one) => !isSameThing(one, toUser(userId)));
      tx.update<Writing>({ path }, { about, ...keysOf({ ...writing, about }) });
    },
  );
}

function forgetQuotedAuthor(tx: Transaction, doc: Doc<Writing>): void {
  tx.update(doc, { quotedAuthorId: null });
}

export const postPersonalData = [
  owned(posts, (userId) => posts.all(['authorId', '==', userId]), {
    present: ({ data }, { docs, userId }) => readablePart(docs, userId, data),
  }),
  owned(revisions, (userId) => revisions.all(['authorId', '==', userId])),
  owned(drafts, (userId) => drafts.under({ userId }), {
    present: ({ data: { heldFor, ...draft } }) => (heldFor ? { ...draft, held: true } : draft),
  }),
  aboutUser(publishTimes, (userId) => publishTimes.all(['userId', '==', userId])),
  mentionsIn(posts, ['mentionedAs', 'mentionedAt']),
  mentionsIn(revisions),
  mentionsIn(drafts, ['mentionedAs']),
  referencesIn(posts),
  referencesIn(drafts),
  aboutUser(posts, (userId) => posts.all(['quotedAuthorId', '==', userId]), forgetQuotedAuthor),
  aboutUser(drafts, (userId) => drafts.all(['quotedAuthorId', '==', userId]), forgetQuotedAuthor),
];
