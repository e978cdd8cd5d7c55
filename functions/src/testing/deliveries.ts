// Ways to deliver the events and tasks that are waiting.
import fc from 'fast-check';

/** Turns what is waiting into rounds. A round is delivered at once. */
export type Delivery = <Item>(waiting: Item[]) => Item[][];

export const inOrder: Delivery = (waiting) => waiting.map((one) => [one]);
export const reversed: Delivery = (waiting) => inOrder(waiting.toReversed());
export const threeTimes: Delivery = (waiting) => inOrder([...waiting, ...waiting, ...waiting]);

export function inGroupsOf(size: number): Delivery {
  return (waiting) =>
    Array.from({ length: Math.ceil(waiting.length / size) }, (_, n) =>
      waiting.slice(n * size, (n + 1) * size),
    );
}

/** Up to three times each, shuffled, and `atOnce` at a time. The same seed gives the same order. */
export function chaotically(seed = 1, { atOnce = 1 }: { atOnce?: number } = {}): Delivery {
  let draws = 0;
  const draw = <Value>(arbitrary: fc.Arbitrary<Value>, numRuns: number): Value[] =>
    fc.sample(fc.noBias(arbitrary), { seed: seed + draws++, numRuns });

  return (waiting) => {
    const times = draw(fc.integer({ min: 1, max: 3 }), waiting.length);
    const repeated = waiting.flatMap((one, at) =>
      Array.from({ length: times[at] ?? 1 }, () => one),
    );
    const [shuffled = []] = draw(fc.shuffledSubarray(repeated, { minLength: repeated.length }), 1);
    return inGroupsOf(atOnce)(shuffled);
  };
}
