import type { PageContext, Progress } from '../jobs/job';
import { asDelivered, partsOf, type DeliverJob } from './model';
import { rosterParts } from './roster';

/**
 * One item, to each reader on its channel's roster. The roster is locked: see `fanOut`.
 *
 * The first page sees all of the roster's parts and plans the others. Its progress is that plan:
 * "3a c" means that the next page takes parts 3 and a, and the last takes part c.
 */
export async function deliver(
  { tx, pageSize, after }: PageContext,
  { layout, item }: DeliverJob,
): Promise<Progress> {
  const { roster, inbox } = partsOf(layout);
  const { channel, item: itemId } = item.via;

  const all =
    after === null ? await tx.find(roster.underAt([channel]), { limit: rosterParts }) : [];
  const sizes = all.map(({ id, data }) => ({ id, size: data.readerIds.length }));
  const [page = '', ...rest] = after?.split(' ') ?? planPages(sizes, pageSize);
  const parts =
    after === null
      ? all.filter(({ id }) => page.includes(id)).map(({ data }) => data)
      : await Promise.all(page.split('').map((id) => tx.get(roster.docAt([channel, id]))));

  const delivered = asDelivered(item);
  for (const readerId of parts.flatMap((part) => part?.readerIds ?? [])) {
    tx.set(inbox.docAt([readerId, itemId]), delivered);
  }
  return rest.length > 0 ? rest.join(' ') : null;
}

function planPages(parts: { id: string; size: number }[], pageSize: number): string[] {
  const pages: string[] = [];
  let filled = pageSize;
  for (const { id, size } of parts) {
    const isFull = filled >= pageSize;
    pages.push(isFull ? id : `${pages.pop() ?? ''}${id}`);
    filled = isFull ? size : filled + size;
  }
  return pages;
}
