import { aboutUser, needsNoErasing, owned } from '../../platform/personal-data';
import type { Documents } from '../../platform/reader';
import { loadVisibleUser } from '../profiles/shared';
import { signaturesIn, unsigned } from '../responsibility/shared';
import {
  checkpoints,
  lists,
  listTexts,
  members,
  patches,
  pathTexts,
  presence,
  snapshots,
  type ListDoc,
} from './collections';
import { loadBase, newest, replay } from './log';
import { eraseFromPaths } from './member-paths';
import { handOver } from './ownership';
import { removeMember } from './share-list';

/** Of the members whom the owner may see, and without who wrote them. */
async function exportMemberPaths(docs: Documents, list: ListDoc): Promise<object[] | undefined> {
  if (!list.memberPaths) return undefined;
  const seen = list.memberPaths.map(async (paths) => {
    if (!(await loadVisibleUser(docs, list.ownerId, paths.userId))) return [];
    const { userId, readOnly, writable } = await pathTexts.asSeenBy(docs, list.ownerId, paths);
    return [{ userId, readOnly, writable }];
  });
  return (await Promise.all(seen)).flat();
}

export const listPersonalData = [
  owned(lists, (userId) => lists.all(['ownerId', '==', userId]), {
    /** As JSON text, because the callable protocol can't carry every key. */
    async present({ id, data: list }, { userId, docs }) {
      const first = await loadBase(docs, id, { upTo: 0 });
      const from = await loadBase(docs, id, { upTo: newest, known: first });
      const { version, data } = await replay(docs, id, { from, upTo: newest });
      return {
        ...unsigned(await listTexts.asSeenBy(docs, userId, list)),
        memberPaths: await exportMemberPaths(docs, list),
        namedIds: undefined,
        version,
        data: JSON.stringify(data),
        firstData: JSON.stringify(first.data),
      };
    },
    async erase(tx, doc, userId) {
      const list = await tx.get(doc);
      if (list?.ownerId === userId) await handOver(tx, lists.idsOf(doc.path).listId, list);
    },
  }),
  owned(members, (userId) => members.all(['userId', '==', userId]), {
    present: ({ data }) => ({ ...data, sharerId: undefined }),
    erase(tx, { path }, userId) {
      removeMember(tx, members.idsOf(path).listId, userId);
    },
  }),
  aboutUser(
    members,
    (userId) => members.all(['sharerId', '==', userId]),
    async (tx, doc, userId) => {
      if ((await tx.peek(doc))?.sharerId === userId) tx.update(doc, { sharerId: null });
    },
  ),
  owned(patches, (userId) => patches.all(['authorId', '==', userId]), {
    // Later versions build on it.
    erase(tx, doc) {
      tx.update(doc, { authorId: null });
    },
  }),
  signaturesIn(lists),
  aboutUser(lists, (userId) => lists.all(['namedIds', 'array-contains', userId]), eraseFromPaths),
  needsNoErasing(presence, 'It goes with the membership.'),
  needsNoErasing(checkpoints, 'It holds a version number.'),
  needsNoErasing(snapshots, "It holds the list's data, which is exported with the list."),
];
