// An invitation puts a group's name and description before someone who has not asked for them.
import type { Reader } from '../../platform/reader';
import { loadVisibleUser } from '../profiles/shared';
import { isBlocked, loadRelationship } from '../relationships/shared';
import { loadGroup, type GroupView } from './access';
import { groupTexts, type MembershipDoc } from './collections';
import { groupNotFound } from './contract';
import { groupSettings } from './limits';
import { findManagers } from './owners';

/** `loadGroup` for showing or joining the group itself. A void invitation counts as none. */
export async function loadOfferedGroup(
  docs: Reader,
  viewerId: string,
  groupId: string,
): Promise<GroupView | undefined> {
  const view = await loadGroup(docs, viewerId, groupId);
  if (view?.mine?.status !== 'invited' || (await stands(docs, view, view.mine))) return view;
  return view.group.access === 'private' ? undefined : { ...view, mine: undefined };
}

export async function requireOfferedGroup(
  docs: Reader,
  viewerId: string,
  groupId: string,
): Promise<GroupView> {
  const view = await loadOfferedGroup(docs, viewerId, groupId);
  if (!view) throw groupNotFound();
  return view;
}

async function stands(
  docs: Reader,
  { id: groupId, group }: GroupView,
  { userId, inviterId }: MembershipDoc,
): Promise<boolean> {
  const [isFromVisibleUser, crossesBlock] = await Promise.all([
    inviterId === undefined
      ? areManagersVisible(docs, userId, groupId)
      : loadVisibleUser(docs, userId, inviterId).then(Boolean),
    groupTexts.hasTextAcrossBlock(docs, userId, group),
  ]);
  return isFromVisibleUser && !crossesBlock;
}

/** The first release stored no inviter, so its invitations are from all who can rename the group. */
async function areManagersVisible(
  docs: Reader,
  viewerId: string,
  groupId: string,
): Promise<boolean> {
  const managers = await findManagers(docs, groupId, groupSettings.managersChecked);
  const [visibleUsers, relationships] = await Promise.all([
    Promise.all(managers.map(({ id }) => loadVisibleUser(docs, viewerId, id))),
    Promise.all(managers.map(({ id }) => loadRelationship(docs, viewerId, id))),
  ]);
  return visibleUsers.some(Boolean) && !relationships.some(isBlocked);
}
