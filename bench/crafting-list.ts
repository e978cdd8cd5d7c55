// The list that the list benchmarks edit: 1,000 items in 200 kB.
import { createHash } from 'node:crypto';
import { times } from '../test/support/bulk';
import { request } from './tools';

export const itemCount = 1000;

/** Half of each item is random text, so that the list compresses worse than a real one. */
export const craftingList = {
  items: times(itemCount, (n) => ({
    id: `item-${n}`,
    name: `Sample material ${n}`,
    needed: 1 + (n % 50),
    done: 0,
    source: { zone: n % 30, level: n % 90 },
    note: createHash('shake256', { outputLength: 69 }).update(String(n)).digest('base64'),
  })),
};

export const listBytes = JSON.stringify(craftingList).length;

export async function shareCraftingList(owner, editors) {
  const { id: listId } = await owner.lists.create({ title: 'Crafting', data: craftingList });
  for (const { id: userId } of editors) await owner.lists.share({ listId, userId, role: 'editor' });
  return listId;
}

export function tickOff(editor, listId, item) {
  const patch = [{ op: 'offset', path: ['items', { id: `item-${item}` }, 'done'], value: 1 }];
  return editor.lists.patch(request({ listId, patch }));
}

export function ticksIn({ items }) {
  return items.reduce((sum, { done }) => sum + done, 0);
}
