// Erases what a deleted account has left, by walking what the features declare.
import {
  defineJob,
  derive,
  inspection,
  sweepBytes,
  type Chore,
  type Declarations,
  type Finding,
} from '../../derive';
import type { FeatureSet } from '../../platform/feature-set';
import { jsonBytes } from '../../platform/json';
import { findPersonalData } from '../../platform/personal-data';
import { isAfter, later } from '../../platform/time';
import { tombstones } from '../profiles/shared';
import { accountLimits } from './limits';

export function accountSweep(features: FeatureSet): Omit<Declarations, 'collections'> {
  /** What is erased is not found again, so a page needs no cursor. The last finds nothing at all. */
  const sweep = defineJob(
    'eraseAccount',
    async ({ tx, pageSize, now }, { userId }: { userId: string; sweep: string }) => {
      const limit = Math.min(pageSize, accountLimits.erasedPerPage);
      const erased = new Set<string>();
      const scan = { userId, limit: Math.min(limit, accountLimits.readAtOnce) };
      let bytes = 0;
      const inOrder = (await features.personalDataIn(tx.unlocked)).toSorted(
        (a, b) => Number(a.isErasedLast ?? false) - Number(b.isErasedLast ?? false),
      );
      for (const one of inOrder) {
        for await (const row of findPersonalData(tx.unlocked, one, scan)) {
          // One commit can't both delete a document and change it. The next page comes back for it.
          if (tx.writtenPaths.includes(row.path)) continue;
          await one.erase?.(tx, row, userId, now);
          bytes += jsonBytes(row.data);
          if (erased.add(row.path).size === limit || bytes >= sweepBytes) return 'more';
        }
      }
      return erased.size > 0 ? 'more' : null;
    },
  );

  const leftovers = inspection(
    'leftovers',
    tombstones,
    async function* ({ docs }, { path }): AsyncGenerator<Finding> {
      const { userId } = tombstones.idsOf(path);
      for (const one of await features.personalDataIn(docs)) {
        for await (const row of findPersonalData(docs, one, { userId, limit: 1, fields: [] })) {
          const detail = `it names the deleted account of ${path}`;
          yield {
            kind: 'orphaned',
            path: row.path,
            detail,
            mend: ({ settle }) => settle(path, { job: sweep.name }),
          };
          break;
        }
      }
    },
  );

  return {
    derivations: [
      derive(tombstones, (tombstone, { userId }) => [
        sweep.effect({ userId, sweep: tombstone.sweep }),
      ]),
    ],
    jobs: [sweep],
    inspections: [leftovers],
    chores: [startSecondSweeps],
  };
}

const startSecondSweeps: Chore = async function* ({ store, now }) {
  for await (const rows of store.pages(tombstones.all(['sweep', '==', 'first']), { limit: 100 })) {
    const due = rows.filter(({ data }) =>
      isAfter(now(), later(data.createdAt, accountLimits.secondSweepAfterMs)),
    );
    await store.write((tx) => {
      for (const row of due) tx.update(row, { sweep: 'second' });
    });
    yield;
  }
};
