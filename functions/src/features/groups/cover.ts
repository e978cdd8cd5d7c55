import { attachPhoto } from '../../offers/attach';
import type { PhotoInput } from '../../offers/attachments';
import { coverCarrier, gate } from '../../offers/media';
import type { WriteContext } from '../../platform/handler';
import { reinstatement, suspension, users } from '../profiles/shared';
import { groups, type GroupDoc } from './collections';

function isHiding(before: GroupDoc, after: GroupDoc): boolean {
  return !before.hiddenFrom && Boolean(after.hiddenFrom);
}

/** Its posts and events are then for fewer people. */
export const groupClosing = gate(
  groups,
  'closing',
  (before, after) =>
    (before.access === 'open' && after.access !== 'open') || isHiding(before, after),
);
const unlisting = gate(
  groups,
  'unlisting',
  (before, after) =>
    (before.access !== 'private' && after.access === 'private') || isHiding(before, after),
);

/** Nothing if `wanted` is left out. `before` is the group that a patch changes. */
export async function coverField(
  context: WriteContext,
  wanted: PhotoInput | null | undefined,
  { groupId, before }: { groupId: string; before?: GroupDoc },
): Promise<Pick<GroupDoc, 'cover'>> {
  if (wanted === undefined) return {};
  const gates = [unlisting.of({ groupId }), suspension.of(context), reinstatement.of(context)];
  const place = { ...groups.doc({ groupId }), gates };
  const at = before ? ['patch', 'cover'] : ['cover'];
  return { cover: await attachPhoto(context, wanted, { place, at, before: before?.cover }) };
}

export const coverOffers = [
  groupClosing,
  unlisting,
  // A group stays in sight when the uploader of its cover is suspended.
  coverCarrier(
    groups,
    async (docs, userId) => (await docs.get(users.doc({ userId })))?.suspended === true,
  ),
];
