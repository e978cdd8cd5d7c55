import { readHandler, writeHandler } from '../../platform/handler';
import { patchFacets, requireKnownFacets } from '../vocabulary/shared';
import { requirePermission } from './access';
import {
  groupAccess,
  groups,
  groupTexts,
  memberships,
  type GroupDoc,
  type MembershipDoc,
} from './collections';
import { groupsContract } from './contract';
import { coverField } from './cover';
import { requireOfferedGroup } from './invitations';
import { accessFields } from './openness';
import { acceptOwnership } from './owners';
import { presentGroup } from './present';

export const createGroup = writeHandler(groupsContract.create, async (context, input) => {
  const { cover, ...details } = input;
  const { tx, userId, now } = context;
  await requireKnownFacets(context, details.facets, []);
  const groupId = tx.newId();
  const numbers = {
    owners: 1,
    nameRevision: 0,
    opennessRevision: 0,
    counts: { members: 0 },
    stars: {},
  };
  const group: GroupDoc = {
    ...details,
    ...(await coverField(context, cover, { groupId })),
    ...numbers,
    createdAt: now,
  };
  const mine: MembershipDoc = {
    groupId,
    userId,
    status: 'member',
    role: 'owner',
    createdAt: now,
  };
  tx.create(groups.doc({ groupId }), { ...group, ...groupTexts.signAll(group, context) });
  await groupAccess.follow(tx, groups.doc({ groupId }), { after: group });
  tx.create(memberships.doc({ groupId, userId }), mine);
  return presentGroup({ id: groupId, group, mine });
});

export const getGroup = readHandler(groupsContract.get, async ({ store, userId }, { groupId }) =>
  presentGroup(await requireOfferedGroup(store, userId, groupId)),
);

export const updateGroup = writeHandler(
  groupsContract.update,
  async (context, { groupId, patch }) => {
    const { store, tx, userId } = context;
    await tx.peek(groups.doc({ groupId }));
    const view = await requirePermission(store, userId, groupId, 'manage');
    const { name, description, language } = { ...view.group, ...patch };
    const nameRevision = view.group.nameRevision + Number(name !== view.group.name);
    const changes = {
      name,
      description: description ?? '',
      ...(await coverField(context, patch.cover, { groupId, before: view.group })),
      ...accessFields(view.group, { access: patch.access }),
      language,
      facets: await patchFacets(context, view.group.facets, patch.facets),
      nameRevision,
    };

    const group = { ...view.group, ...changes };
    const signed = groupTexts.sign(view.group, changes, context);
    tx.update(groups.doc({ groupId }), { ...changes, ...signed });
    acceptOwnership(context, view);
    await groupAccess.follow(tx, groups.doc({ groupId }), { before: view.group, after: group });
    return presentGroup({ ...view, group });
  },
);

export const deleteGroup = writeHandler(
  groupsContract.delete,
  async ({ store, tx, userId }, { groupId }) => {
    await requirePermission(store, userId, groupId, 'delete');
    groupAccess.deleteWithFact(tx, groups.doc({ groupId }));
    return {};
  },
);
