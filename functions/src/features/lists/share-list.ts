import { onWrite } from '../../platform/handler';
import { requireUser } from '../profiles';
import { requireRole } from './access';
import { members } from './collections';
import { listsContract, notOwner, ownerRoleFixed } from './contract';
import { loadVersion } from './patch-log';

export const shareList = onWrite(
  listsContract.share,
  async ({ store, tx, userId: callerId }, { listId, userId, role }) => {
    if ((await requireRole(tx, listId, callerId)) !== 'owner') throw notOwner();
    if (userId === callerId) throw ownerRoleFixed();
    await requireUser(store, userId);

    const member = members.doc({ listId, userId });
    if (role === null) tx.delete(member);
    else tx.set(member, { userId, role });
    return { version: await loadVersion(store, listId) };
  },
);
