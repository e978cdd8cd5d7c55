import type { Selection } from '../../platform/collection';
import type { Scan } from '../../platform/query';
import type { PageContext, Progress } from '../jobs/job';
import { feedLimits } from '../limits';
import { partsOf, type Delivered, type ReaderJob } from './model';
import { withGap } from './readers';

const orderBy: Scan<Delivered>['orderBy'] = ['createdAt', 'asc'];

/**
 * Deletes the oldest deliveries over the cap, and raises the horizon above them in one commit. Each
 * type has the cap to itself, and a page trims one.
 */
export async function trim(
  { tx, pageSize, itemTypes }: PageContext,
  { layout, readerId }: ReaderJob,
): Promise<Progress> {
  const { inbox, readers } = partsOf(layout);
  const readerDoc = readers.docAt([readerId]);
  const deliveriesOf = (type: string | undefined): Selection<Delivered> =>
    inbox.underAt([readerId], ['delivered', '==', type ?? true]);
  const [reader, ...sizes] = await Promise.all([
    tx.peek(readerDoc),
    ...[undefined, ...itemTypes].map(async (type) => {
      const limit = feedLimits.cap + pageSize + 1;
      return {
        type,
        excess: (await tx.unlocked.count(deliveriesOf(type), { orderBy, limit })) - feedLimits.cap,
      };
    }),
  ]);
  const [over, next] = sizes.filter(({ excess }) => excess > 0);
  if (!reader || !over) return null;

  const limit = Math.min(over.excess, pageSize);
  const oldest = await tx.unlocked.find(deliveriesOf(over.type), { orderBy, limit });
  const last = oldest.at(-1);
  if (!last) return null;

  for (const row of oldest) tx.delete(row);
  const trimmed = withGap(reader, last.data.createdAt, over.type);
  if (trimmed !== reader) tx.set(readerDoc, trimmed);
  return (next ?? over.excess > pageSize) ? last.path : null;
}
