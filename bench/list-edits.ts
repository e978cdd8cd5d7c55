// A party ticks off the items of one list at the same moment.
import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import { GrpcStatus } from 'firebase-admin/firestore';
import { times } from '../test/support/bulk';
import { craftingList, itemCount, shareCraftingList, tickOff, ticksIn } from './crafting-list';
import { atLeast, atMost, inRounds, secondsOf, signUp, spread, withBackend } from './tools';

const roundMs = 3000;

/** Each editor sends its next edit as soon as the last has returned, until the time is up. */
async function race(editors, edit) {
  const landed = editors.map(() => 0);
  const result = { failed: 0, slowestMs: 0 };
  const end = performance.now() + roundMs;
  const seconds = await secondsOf(() =>
    Promise.all(
      editors.map(async (editor, who) => {
        for (let n = 0; performance.now() < end; n++) {
          const start = performance.now();
          if (await edit(editor, (who * 37 + n * 7) % itemCount)) landed[who]++;
          else result.failed++;
          result.slowestMs = Math.max(result.slowestMs, performance.now() - start);
        }
      }),
    ),
  );
  const total = landed.reduce((sum, count) => sum + count);
  const leastShare = Math.min(...landed) / (total / editors.length);
  return { ...result, total, perSecond: total / seconds, leastShare };
}

/** Compaction runs beside the editors, in the same process. */
const hearth =
  ({ editors: count, instances: instanceCount, sameItem = false }) =>
  () =>
    withBackend(async (backend) => {
      const [owner, ...people] = await signUp(backend, count + 1);
      const listId = await shareCraftingList(owner, people);
      await backend.settle();
      const instances = times(instanceCount, backend.newInstance);
      const editors = people.map((person, n) => instances[n % instanceCount](person));

      let isRacing = true;
      const compacting = (async () => {
        while (isRacing) await delay(20).then(() => backend.settle());
      })();
      const result = await race(editors, (editor, item) =>
        tickOff(editor, listId, sameItem ? 0 : item).catch((error) => {
          if (error.details.reason !== 'contention') throw error;
        }),
      ).finally(() => (isRacing = false));
      await compacting;

      const { version, data } = await backend.onAnotherInstance(owner).lists.get({ listId });
      assert.deepEqual([version, ticksIn(data)], [result.total, result.total]);
      return result;
    });

/** With the SDK's default of five attempts, and no access check, rate limit or request id. */
const rewrite =
  ({ editors }) =>
  () =>
    withBackend(async ({ db }) => {
      const list = db.collection('plainLists').doc();
      await list.set(craftingList);
      const result = await race(times(editors, String), (_, item) =>
        db
          .runTransaction(async (tx) => {
            const data = (await tx.get(list)).data();
            data.items[item].done++;
            return tx.set(list, data);
          })
          .catch((error) => {
            if (error.code !== GrpcStatus.ABORTED) throw error;
          }),
      );
      assert.equal(ticksIn((await list.get()).data()), result.total);
      return result;
    });

function summary(rounds) {
  const all = (field) => rounds.map((round) => round[field]);
  const sum = (field) => all(field).reduce((total, count) => total + count);
  return {
    perSecond: spread(all('perSecond')),
    landed: sum('total'),
    failed: sum('failed'),
    slowestMs: Math.max(...all('slowestMs')),
    leastShare: Math.min(...all('leastShare')),
  };
}

export async function measureListEdits() {
  const rounds = {
    ...(await inRounds(
      { warmUps: 2, rounds: 5 },
      {
        alone: hearth({ editors: 1, instances: 1 }),
        rewriteAlone: rewrite({ editors: 1 }),
        contended: hearth({ editors: 20, instances: 2 }),
      },
    )),
    ...(await inRounds(
      { warmUps: 0, rounds: 3 },
      {
        rewriteContended: rewrite({ editors: 20 }),
        fiftyOnOneItem: hearth({ editors: 50, instances: 2, sameItem: true }),
        twentyInstances: hearth({ editors: 20, instances: 20 }),
      },
    )),
  };
  const figures = Object.fromEntries(
    Object.entries(rounds).map(([name, all]) => [name, summary(all)]),
  );
  const ratio = (name, baseline) =>
    figures[name].perSecond.median / figures[baseline].perSecond.median;
  const ratios = {
    patchVsRewriteAlone: ratio('alone', 'rewriteAlone'),
    patchVsRewriteContended: ratio('contended', 'rewriteContended'),
  };
  return {
    ratios,
    figures,
    targets: [
      atLeast('patchVsRewriteAlone', ratios.patchVsRewriteAlone, 3),
      atLeast('patchVsRewriteContended', ratios.patchVsRewriteContended, 100),
      atMost('failed patches', figures.contended.failed, 0),
      atLeast(
        "the least served editor's part of an equal share",
        figures.contended.leastShare,
        0.5,
      ),
    ],
  };
}
