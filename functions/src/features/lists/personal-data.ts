import type { Doc } from '../../platform/collection';
import { needsNoErasing, owned } from '../../platform/personal-data';
import type { Transaction } from '../../platform/transaction';
import { checkpoints, lists, members, patches, presence, snapshots } from './collections';
import { loadBase, newest, replay } from './log';
import { removeMember } from './share-list';

/** A shared list is the others' work too, so it passes to whoever has been on it longest. */
async function handOver(tx: Transaction, { path }: Doc, userId: string): Promise<void> {
  const { listId } = lists.idsOf(path);
  const doc = lists.doc({ listId });
  if ((await tx.get(doc))?.ownerId !== userId) return;
  const eldest = await tx.find(members.under({ listId }), {
    orderBy: ['createdAt', 'asc'],
    limit: 2,
  });
  const heir = eldest.find(({ id }) => id !== userId);
  if (!heir) {
    tx.delete(doc);
    return;
  }
  tx.update(doc, { ownerId: heir.id });
  tx.update(heir, { role: 'owner' });
}

export const listPersonalData = [
  owned(lists, (userId) => lists.all(['ownerId', '==', userId]), {
    /** As JSON text, because the callable protocol can't carry every key. */
    async present({ id, data: list }, { docs }) {
      const first = await loadBase(docs, id, { upTo: 0 });
      const from = await loadBase(docs, id, { upTo: newest, known: first });
      const { version, data } = await replay(docs, id, { from, upTo: newest });
      return {
        ...list,
        version,
        data: JSON.stringify(data),
        firstData: JSON.stringify(first.data),
      };
    },
    erase: handOver,
  }),
  owned(members, (userId) => members.all(['userId', '==', userId]), {
    erase(tx, { path }, userId) {
      removeMember(tx, members.idsOf(path).listId, userId);
    },
  }),
  owned(patches, (userId) => patches.all(['authorId', '==', userId]), {
    // Later versions build on it.
    erase(tx, doc) {
      tx.update(doc, { authorId: null });
    },
  }),
  needsNoErasing(presence, 'It goes with the membership.'),
  needsNoErasing(checkpoints, 'It holds a version number.'),
  needsNoErasing(snapshots, "It holds the list's data, which is exported with the list."),
];
