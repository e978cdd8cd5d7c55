import { writeHandler } from '../../platform/handler';
import { requireGroup } from './access';
import { changeMembership, plainMember } from './change-membership';
import { memberships } from './collections';
import { banned, groupsContract } from './contract';
import { requireOfferedGroup } from './invitations';

export const joinGroup = writeHandler(groupsContract.join, async (context, { groupId }) => {
  const { store, userId } = context;
  const { group, mine } = await requireOfferedGroup(store, userId, groupId);
  return changeMembership(context, { groupId, userId }, (before) => {
    if (before?.status === 'banned') throw banned();
    if (before?.status === 'member') return before;
    const isWelcome = group.access === 'open' || mine?.status === 'invited';
    return isWelcome ? plainMember : { status: 'requested', role: null };
  });
});

export const leaveGroup = writeHandler(groupsContract.leave, async (context, { groupId }) => {
  const { store, userId } = context;
  // Anyone can get out, even after the group has turned private or been hidden.
  const mine = await store.get(memberships.doc({ groupId, userId }));
  if (!mine || mine.status === 'banned') await requireGroup(store, userId, groupId);
  return changeMembership(context, { groupId, userId }, (before) =>
    before?.status === 'banned' ? before : undefined,
  );
});
