// Someone who is banned from a group loses their places at its events, which they can't see any more.
import { defineJob, derive, progressAfter, scanFrom } from '../../derive';
import { memberships } from '../groups/shared';
import { events, guests } from './collections';
import { eventLimits } from './limits';
import { removeGuest } from './seating';

export const releaseSeats = defineJob(
  'releaseSeats',
  async (context, { groupId, userId }: { groupId: string; userId: string }) => {
    const { tx } = context;
    const limit = Math.min(context.pageSize, eventLimits.releasedPerPage);
    const rows = await tx.unlocked.find(guests.all(['userId', '==', userId]), {
      ...scanFrom(context),
      limit,
    });
    await Promise.all(
      rows.map(async ({ data: { eventId } }) => {
        const event = await tx.unlocked.get(events.doc({ eventId }));
        // The event would go with its only host. That is for the moderators to decide.
        const isOnlyHost = event?.hostIds.every((hostId) => hostId === userId);
        if (event?.groupId === groupId && !isOnlyHost)
          await removeGuest(context, { eventId, userId });
      }),
    );
    return progressAfter(rows, limit);
  },
);

export const releaseSeatsOfBanned = derive(memberships, ({ status }, ids) =>
  status === 'banned' ? [releaseSeats.effect(ids)] : [],
);
