import type { Filter } from '../../platform/collection';
import type { Scan } from '../../platform/query';
import type { Row } from '../../platform/reader';
import type { PageContext } from '../jobs/job';
import { feedLimits } from '../limits';
import { asDelivered, type Parts, type Published, type ReaderDoc } from './model';
import { aboveHorizon, forTypes, withGap } from './readers';

/**
 * Delivers the newest items of some channels, and the newest of each type. Returns the reader, with
 * the horizons above which none is missing: the same object if they stay.
 */
export async function catchUp(
  { tx, itemTypes }: Pick<PageContext, 'tx' | 'itemTypes'>,
  { outbox, inbox }: Parts,
  { readerId, reader, channelIds }: { readerId: string; reader: ReaderDoc; channelIds: string[] },
): Promise<ReaderDoc> {
  if (channelIds.length === 0) return reader;
  const { backfill } = feedLimits;
  const scan: Scan<Published> = { orderBy: ['createdAt', 'desc'], limit: backfill + 1 };
  const findNewest = (filters: Filter<Published>[]): Promise<Row<Published>[]> =>
    channelIds.length === 1
      ? tx.find(outbox.underAt(channelIds, ...filters), scan)
      : tx.find(outbox.all(['via.channel', 'in', channelIds], ...filters), {
          ...scan,
          idField: 'via.item',
        });

  let caughtUp = reader;
  const due = new Map<string, Published>();
  function take(newest: Row<Published>[], type?: string): void {
    for (const { id, data } of newest.slice(0, backfill)) due.set(id, data);
    const missed = newest[backfill];
    if (missed) caughtUp = withGap(caughtUp, missed.data.createdAt, type);
  }

  take(await findNewest(aboveHorizon(reader)));
  // Without a horizon, that was all of them.
  await Promise.all(
    (caughtUp.horizon ? itemTypes : []).map(async (type) => {
      take(
        await findNewest([['type', '==', type], ...aboveHorizon(forTypes(reader, [type]))]),
        type,
      );
    }),
  );
  for (const [id, data] of due) {
    if (!data.broadcast) tx.set(inbox.docAt([readerId, id]), asDelivered(data));
  }
  return caughtUp;
}
