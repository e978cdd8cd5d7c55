import fc from 'fast-check';
import { Timestamp } from 'firebase-admin/firestore';
import { confirmAll } from '../../functions/src/platform/confirm';
import { newestOf } from '../../functions/src/platform/newest-of';
import { newestFirst } from '../../functions/src/platform/paging';
import { times } from '../support/bulk';

async function confirming(meets) {
  const paths = meets.map((_, at) => String(at));
  let counts = 0;
  const confirmed = await confirmAll(paths, async (some) => {
    counts++;
    return some.filter((path) => meets[path]).length;
  });
  return { confirmed, reads: counts + paths.length - confirmed.length };
}

test('counts confirm only what meets the condition', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.nat(9), { minLength: 1, maxLength: 25, size: 'max' }),
      async (draws) => {
        const meets = draws.map((draw) => draw > 0);
        const { confirmed } = await confirming(meets);
        expect(confirmed.filter((path) => !meets[path])).toEqual([]);
      },
    ),
    { seed: 1, numRuns: 500 },
  ));

test('twenty take one read, and at most nine with an exception', async () => {
  expect((await confirming(times(20, () => true))).reads).toBe(1);
  for (let exception = 0; exception < 20; exception++) {
    const { reads } = await confirming(times(20, (at) => at !== exception));
    expect(reads).toBeLessThanOrEqual(9);
  }
});

test('the newest of several sources are those of all their rows together', () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.array(fc.nat(30), { maxLength: 25, size: 'max' }), { maxLength: 6 }),
      fc.integer({ min: 1, max: 21 }),
      async (lists, limit) => {
        const rowsOf = lists.map((seconds, source) =>
          seconds
            .map((second, at) => {
              const id = `${source}-${at}`;
              return { id, path: id, data: { createdAt: new Timestamp(second, 0) } };
            })
            .sort(newestFirst),
        );
        const sources = rowsOf.map(
          (rows) =>
            async ({ after, floor, limit: most }) =>
              rows
                .slice(rows.findIndex(({ path }) => path === after?.path) + 1)
                .filter(({ data }) => !floor || data.createdAt.seconds >= floor.seconds)
                .slice(0, most),
        );
        expect(await newestOf(sources, { limit })).toEqual(
          rowsOf.flat().sort(newestFirst).slice(0, limit),
        );
      },
    ),
    { seed: 1, numRuns: 300 },
  ));
