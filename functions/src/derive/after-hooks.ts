// Runs the `after` hooks that calls have noted. A note goes once its hook has ended well.
import { randomUUID } from 'node:crypto';
import { hookRuns, loadCommittedCall, morePartsOf, type HookRun } from '../platform/hook-runs';
import { hooksOn, type AfterHook, type Hook } from '../platform/hooks';
import { expiry, index, type Index } from '../platform/indexes';
import { aboutUser, type PersonalData } from '../platform/personal-data';
import type { Transaction } from '../platform/transaction';
import { inspection, type Finding } from './audit/inspection';
import type { Declarations } from './engine';
import { onDocumentChange } from './reaction';

type Parts = Partial<Declarations & { personalData: PersonalData[]; indexes: Index[] }>;

/** An app without such hooks gets neither the collection nor its trigger. */
export function afterHookParts(features: { name: string; hooks?: Hook[] }[]): Parts {
  if (!features.some(({ hooks }) => hooks?.some(({ stage }) => stage === 'after'))) return {};

  const hookOf = ({ feature, operation }: HookRun): AfterHook | undefined =>
    hooksOn(features, operation).after.find((one) => one.feature === feature);

  const runHook = onDocumentChange(
    hookRuns,
    (_before, after) => after?.run !== undefined,
    async ({ store, now, route }, ids) => {
      const doc = hookRuns.doc(ids);
      const noted = await store.get(doc);
      const run = noted?.run;
      if (!run) return;
      const call = await loadCommittedCall(store, noted, run);
      const hook = hookOf(run);
      // During a deploy, a newer instance may have it.
      if (!hook) throw new Error(`${run.feature} has no hook after ${run.operation}.`);
      if (call && hook.when(call)) await hook.run(call, { store, route, now: now(), key: run.key });
      await store.write((tx) => {
        for (const one of [doc, ...morePartsOf(run)]) tx.delete(one);
      });
    },
  );

  /** As a new document, so that the deployed hook runs it, with its secrets. */
  async function startAnew(tx: Transaction, path: string): Promise<void> {
    const noted = await tx.get(hookRuns.doc(hookRuns.idsOf(path)));
    if (!noted?.run) return;
    tx.delete({ path });
    if (hookOf(noted.run)) tx.create(hookRuns.doc({ runId: randomUUID() }), noted);
    else for (const part of morePartsOf(noted.run)) tx.delete(part);
  }

  const unfinished = inspection(
    'hooks',
    hookRuns,
    function* (_view, { path, data: { run } }): Generator<Finding> {
      if (!run) return;
      const detail = `the hook of ${run.feature} after ${run.operation} has not ended well`;
      yield {
        kind: 'missing',
        path,
        detail,
        mend: ({ store }) => store.transact((tx) => startAnew(tx, path)),
      };
    },
  );

  return {
    collections: [hookRuns],
    reactions: [{ ...runHook, retriesInTasks: true }],
    inspections: [unfinished],
    personalData: [aboutUser(hookRuns, (userId) => hookRuns.all(['userId', '==', userId]))],
    indexes: [index(hookRuns, 'userId'), expiry(hookRuns, 'expiresAt')],
  };
}
