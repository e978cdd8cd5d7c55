import { attachPhoto } from '../../offers/attach';
import type { PhotoInput } from '../../offers/attachments';
import { coverCarrier, gate } from '../../offers/media';
import type { WriteContext } from '../../platform/handler';
import { groupClosing } from '../groups/shared';
import { suspension } from '../profiles/shared';
import { events, type EventDoc } from './collections';

const audience = gate(
  events,
  'audience',
  (before, after) =>
    (before.visibility === 'public' && after.visibility !== 'public') ||
    (!before.hidden && after.hidden === true),
);

/** Nothing if `wanted` is left out. `seen` is the event that a patch changes, as the caller sees it. */
export async function coverField(
  context: WriteContext,
  wanted: PhotoInput | null | undefined,
  { eventId, groupId, seen }: { eventId: string; groupId: string | null; seen?: EventDoc },
): Promise<Pick<EventDoc, 'cover'>> {
  if (wanted === undefined) return {};
  const reach = [
    audience.of({ eventId }),
    ...(groupId === null ? [] : [groupClosing.of({ groupId })]),
  ];
  const hostIds = seen?.hostIds ?? [context.userId];
  const gates = [...reach, ...hostIds.map((userId) => suspension.of({ userId }))];
  const place = { ...events.doc({ eventId }), gates };
  const at = seen ? ['patch', 'cover'] : ['cover'];
  return { cover: await attachPhoto(context, wanted, { place, at, before: seen?.cover }) };
}

export const coverOffers = [audience, coverCarrier(events)];
