import { setImmediate as nextTurn } from 'node:timers/promises';

interface Waiting<Item, Result> {
  item: Item;
  settle: (result: Promise<Result>) => void;
}

/** Per key, one batch is under way, and the items that arrive meanwhile form the next. */
export class BatchQueue<Item, Result> {
  private readonly queues = new Map<string, Waiting<Item, Result>[]>();

  constructor(
    private readonly run: (batch: [Item, ...Item[]]) => Promise<Result>,
    private readonly maxSize = Infinity,
  ) {}

  /** Gives the outcome of the item's batch. */
  add(key: string, item: Item): Promise<Result> {
    return new Promise((settle) => {
      const queue = this.queues.get(key);
      if (queue) queue.push({ item, settle });
      else void this.drain(key, [{ item, settle }]);
    });
  }

  /** Never rejects: each failure goes to the callers of its batch, who are still waiting. */
  private async drain(key: string, queue: Waiting<Item, Result>[]): Promise<void> {
    this.queues.set(key, queue);
    await nextTurn();
    for (let first = queue[0]; first; first = queue[0]) {
      const batch = queue.splice(0, this.maxSize);
      const result = this.run([first.item, ...batch.slice(1).map(({ item }) => item)]);
      for (const { settle } of batch) settle(result);
      await Promise.allSettled([result]);
    }
    this.queues.delete(key);
  }
}
