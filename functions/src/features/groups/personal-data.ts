import type { Doc } from '../../platform/collection';
import { aboutUser, needsNoErasing, owned } from '../../platform/personal-data';
import type { Transaction } from '../../platform/transaction';
import { signaturesIn } from '../responsibility/shared';
import { loadGroup } from './access';
import { groupAccess, groups, memberships, type MembershipDoc } from './collections';
import { loadOfferedGroup } from './invitations';
import { heldRoles } from './named-roles';
import { handOver } from './owners';

/** A group whose last owner goes passes to a successor, or goes too if there is none. */
async function withdraw(tx: Transaction, doc: Doc<MembershipDoc>): Promise<void> {
  const ids = memberships.idsOf(doc.path);
  const [group, mine] = await Promise.all([tx.peek(groups.doc(ids)), tx.peek(doc)]);
  tx.delete(doc);
  if (!group || mine?.role !== 'owner') return;
  if (group.owners > 1) tx.update(groups.doc(ids), { owners: group.owners - 1 });
  else if (!(await handOver(tx, group, ids))) groupAccess.deleteWithFact(tx, groups.doc(ids));
}

export const groupPersonalData = [
  needsNoErasing(groupAccess.collection, 'It names nobody.'),
  owned(memberships, (userId) => memberships.all(['userId', '==', userId]), {
    async present({ data }, { userId, docs }) {
      const isVoid =
        data.status === 'invited' && !(await loadOfferedGroup(docs, userId, data.groupId))?.mine;
      if (isVoid) return undefined;
      const { roleIds, ...membership } = data;
      const group = roleIds && (await loadGroup(docs, userId, data.groupId))?.group;
      return {
        ...membership,
        ...(group && { namedRoles: heldRoles(group, data) }),
        inviterId: undefined,
        isNews: undefined,
      };
    },
    erase: withdraw,
  }),
  aboutUser(
    memberships,
    (userId) => memberships.all(['inviterId', '==', userId]),
    async (tx, doc, userId) => {
      // It may have been accepted this very moment.
      if ((await tx.peek(doc))?.inviterId === userId) tx.delete(doc);
    },
  ),
  signaturesIn(groups),
];
