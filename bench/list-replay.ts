// How much longer a version takes to read than version 0, after small patches that take much work.
import assert from 'node:assert/strict';
import { times } from '../test/support/bulk';
import { storeLog } from '../test/support/stored-log';
import { atMost, inRounds, median, secondsOf, withBackend } from './tools';

const data = { n: 0, rows: [...times(109_999, () => ({ a: 0 })), { id: 'last', a: 0 }] };

const logOf = (operation) =>
  times(39, () => [...times(110, () => operation), { op: 'offset', path: '/n', value: 1 }]);

const searches = logOf({ op: 'offset', path: ['rows', { id: 'last' }, 'a'], value: 1 });
const moves = logOf({ op: 'move', from: '/rows/0', path: '/rows/1' });

/** Each read is by a fresh instance. Without `settles`, no snapshot is ever made. */
const ratiosOf = (log, { settles }) =>
  withBackend(async (backend) => {
    const owner = await backend.person('owner');
    const listId = (await owner.lists.create({ title: 'Long', data })).id;
    await storeLog(backend, { listId, authorId: owner.id }, log);

    const read = (version) => () =>
      secondsOf(async () => {
        const list = await backend.onAnotherInstance(owner).lists.get({ listId, version });
        assert.equal(list.data.n, version);
      });
    await inRounds({ warmUps: 3, rounds: 0 }, { base: read(0) });
    const first = await read(38)();
    if (settles) await backend.settle();
    const { base, later } = await inRounds(
      { warmUps: 0, rounds: 7 },
      { base: read(0), later: read(38) },
    );
    return {
      version0Ms: 1000 * median(base),
      first: first / median(base),
      later: median(later) / median(base),
    };
  });

export async function measureListReplay() {
  const figures = {
    searches: await ratiosOf(searches, { settles: false }),
    moves: await ratiosOf(moves, { settles: true }),
  };
  const ratios = {
    replayOfSearches: figures.searches.later,
    replayOfMoves: figures.moves.later,
  };
  return {
    figures,
    ratios,
    targets: Object.entries(ratios).map(([name, ratio]) => atMost(name, ratio, 5)),
  };
}
