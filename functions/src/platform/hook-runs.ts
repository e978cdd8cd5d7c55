// The `after` hooks that are owed. Each is noted in the commit of its call, so none is lost, and a
// call that was refused or repeated has none.
import { randomUUID } from 'node:crypto';
import type { Timestamp } from 'firebase-admin/firestore';
import { collection, type Doc } from './collection';
import type { AfterHook, CommittedCall, OperationHooks } from './hooks';
import { hookLimits, serverRequestMemoryMs } from './limits';
import type { Documents } from './reader';
import { later } from './time';
import type { Transaction } from './transaction';

export interface HookRunDoc {
  /** The `CommittedCall` as JSON text. A large one goes on in further documents. */
  text: Buffer;
  /** The caller, with whose account it is erased. `null` for that very deletion. */
  userId: string | null;
  /** By then a repeat could no longer be told by its key. */
  expiresAt: Timestamp;
  /** Only the first document has this. */
  run?: HookRun;
}

export interface HookRun {
  feature: string;
  operation: string;
  /** The first document's id, until a repair starts it anew under another. */
  key: string;
  moreParts: number;
}

export const hookRuns = collection('hookRuns/{runId}').of<HookRunDoc>({ isOnlyCreated: true });

export function morePartsOf({ key, moreParts }: HookRun): Doc<HookRunDoc>[] {
  return Array.from({ length: moreParts }, (_, at) => hookRuns.doc({ runId: `${key}-${at}` }));
}

export function noteHookRuns(
  tx: Transaction,
  hooks: OperationHooks['after'],
  call: CommittedCall,
  now: Timestamp,
): void {
  const due = hooks.filter((hook) => isDue(hook, call));
  if (due.length === 0) return;
  const { operation } = call;
  const userId = operation === 'account.delete' ? null : call.userId;
  const expiresAt = later(now, serverRequestMemoryMs);
  const whole = Buffer.from(JSON.stringify(call));
  const size = hookLimits.bytesPerRecord;
  const partAt = (at: number): HookRunDoc => ({
    text: whole.subarray(at * size, (at + 1) * size),
    userId,
    expiresAt,
  });

  for (const { feature } of due) {
    const run = {
      feature,
      operation,
      key: randomUUID(),
      moreParts: Math.ceil(whole.length / size) - 1,
    };
    tx.create(hookRuns.doc({ runId: run.key }), { ...partAt(0), run });
    for (const [at, doc] of morePartsOf(run).entries()) tx.create(doc, partAt(at + 1));
  }
}

/** A fault of the app's must not fail a write that is made. The run asks again, and reports it. */
function isDue({ when }: AfterHook, call: CommittedCall): boolean {
  try {
    return when(call);
  } catch {
    return true;
  }
}

/** `undefined` if a part is gone: the hook has finished meanwhile, or its record is being erased. */
export async function loadCommittedCall(
  docs: Documents,
  { text }: HookRunDoc,
  run: HookRun,
): Promise<CommittedCall | undefined> {
  const parts = await Promise.all(morePartsOf(run).map((doc) => docs.get(doc)));
  if (!parts.every((part) => part !== undefined)) return undefined;
  return JSON.parse(
    Buffer.concat([text, ...parts.map((part) => part.text)]).toString(),
  ) as CommittedCall;
}
