// The steps of every writing call: its hooks, its rate limit and its request id.
import type { z } from 'zod';
import { runBeforeHooks } from './before-hooks';
import type { Call, Needs, WriteContext } from './call';
import type { Doc } from './collection';
import { operationIn, type Operation } from './contract';
import { commonErrors, type Refusal } from './errors';
import { noteHookRuns } from './hook-runs';
import type { HookedCall } from './hooks';
import { requestMemoryMs, serverRequestMemoryMs } from './limits';
import { parseInput } from './parse-input';
import { allowanceOf, requireAllowance } from './rates';
import type { Documents } from './reader';
import { recentCallsOf } from './recent-calls';
import { firstResult, once, prefetchRecords, type RepeatableRequest } from './requests';
import { applyServerOptions } from './server-call';
import type { Transaction } from './transaction';

interface Guards {
  /** A write needs a profile unless this says otherwise. */
  needs?: Needs;
  isAmongRecent?: boolean | undefined;
  /** Its transaction can still be given up once the handler has ignored a hold. */
  mayBeHeld?: boolean;
}

export interface Write<Input = unknown> extends Guards {
  call: Call;
  operation: Operation;
  /** Parsed, as the hooks have left it. */
  input: Input;
  /** Parsed, as it was sent. A repeat is known by this, since a hook may answer differently each time. */
  sent: unknown;
  /** The `before` hooks were spared it, so it must not be carried out. */
  isRepeat?: boolean;
  /** Why the `before` hooks have held it for review. */
  heldFor?: string | undefined;
}

/** Parses the input, and lets the `before` hooks refuse or change it. */
export async function admitWrite<Op extends Operation>(
  call: Call,
  declared: Op,
  guards: Guards = {},
): Promise<Write<z.output<Op['input']>>> {
  const { hooks, store, route } = call;
  const operation = operationIn(call.features, declared);
  const parse = (changes?: object): z.output<Op['input']> =>
    parseInput<Op['input']>(
      operation.input,
      changes ? { ...(call.input as object), ...changes } : call.input,
    );
  const sent = parse();
  const write = { ...guards, call, operation, input: sent, sent };
  if (hooks.before.length === 0) return write;
  if (!(await isNewAndAllowed(write))) return { ...write, isRepeat: true };

  const tools = { store, route, parse, now: call.server?.at ?? call.now() };
  const { input, heldFor } = await runBeforeHooks(hooks.before, hookedCall(write), tools);
  if (heldFor !== undefined && !guards.mayBeHeld) throw cannotHold(call);
  return { ...write, input: input as typeof sent, heldFor };
}

function cannotHold({ name }: Call): Refusal {
  return commonErrors.cannotHold(`A hook held this call for review, but ${name} cannot be held.`);
}

/** A hook may call a service that is billed, so it is spared what the transaction would not do anyway. */
async function isNewAndAllowed(write: Write): Promise<boolean> {
  const { call, needs, isAmongRecent = false } = write;
  const docs = call.store.remembering();
  const read: Documents['get'] = (doc) => docs.get(doc);
  const request = repeatableRequest(write);
  const [caller, earlier, allowance] = await Promise.allSettled([
    call.requireCaller(docs, { needsProfile: true, ...needs }),
    request && firstResult(read, request),
    call.server ??
      requireAllowance({ peek: read }, { ...call, now: call.now(), isAmongRecent }, call.rateLimit),
  ]);
  if (caller.status === 'rejected') throw caller.reason;
  if (earlier.status === 'rejected') throw earlier.reason;
  if (earlier.value !== undefined) return false;
  if (allowance.status === 'rejected') throw allowance.reason;
  return true;
}

/** Reads all that the guards of a write need, and `more`, in one round trip. */
export async function prepareWrite(
  { unlocked }: Transaction,
  { call, needs, isAmongRecent }: Write,
  { more = [], isShared }: { more?: Doc[]; isShared: boolean },
): Promise<void> {
  const { userId, requestId, hasRecentCalls } = call;
  const allowance = !isAmongRecent ? [allowanceOf(call)] : requestId ? [] : [recentCallsOf(userId)];
  await Promise.all([
    ...[...(call.server ? [] : allowance), ...more].map((doc) => unlocked.updateTime(doc)),
    requestId &&
      prefetchRecords(
        unlocked,
        { userId, requestId, hasRecentCalls },
        isAmongRecent && !isShared ? 'query' : 'gets',
      ),
    call.requireCaller(unlocked, { needsProfile: true, ...needs }),
  ]);
}

/** Runs `body` once per request id, and within the rate limit. */
export function performWrite(
  tx: Transaction,
  write: Write,
  body: (context: WriteContext) => unknown,
): Promise<unknown> {
  const { call, operation, heldFor, isAmongRecent = false } = write;
  const { userId, name, requestId, store, instance, features, rateLimit, server } = call;
  const now = call.now();
  const context = { userId, store: tx.unlocked, tx, now: server?.at ?? now, instance, features };

  const work = async (): Promise<unknown> => {
    // Its record has just expired.
    if (write.isRepeat) throw commonErrors.contention();
    const charge = server
      ? undefined
      : await requireAllowance(tx, { userId, name, now, isAmongRecent }, rateLimit);
    // Others may share the transaction.
    const earlierWrites = tx.writtenPaths.length;
    tx.chooseId(server?.id);
    const hold = heldFor === undefined ? undefined : { reason: heldFor, isTaken: false };
    // Checked before the commit, so a result that can't be sent changes nothing.
    const output = operation.output.parse(await body({ ...context, ...(hold && { hold }) }));
    const written = tx.writtenPaths.slice(earlierWrites);
    if (hold && !hold.isTaken && written.length > 0) throw cannotHold(call);
    if (server) await applyServerOptions(context, server, written);
    if (written.length > 0) noteCommit(tx, write, output);
    if (requestId ?? written.length > 0) charge?.(tx);
    return output;
  };
  const request = repeatableRequest(write, now);
  return request ? once({ tx, store }, request, work) : work();
}

/** Has the `after` hooks run, if the transaction commits. */
export function noteCommit(tx: Transaction, write: Write, result: unknown): void {
  const { hooks, now } = write.call;
  if (hooks.after.length > 0)
    noteHookRuns(tx, hooks.after, { ...hookedCall(write), result }, now());
}

function hookedCall({ call: { name, userId, server }, input }: Write): HookedCall {
  const { silent: isSilent = false, depth = 0 } = server ?? {};
  return { operation: name, userId, input, isFromServer: server !== undefined, isSilent, depth };
}

function repeatableRequest(
  { call, operation, sent, isAmongRecent = false }: Write,
  now = call.now(),
): RepeatableRequest | undefined {
  const { userId, name, requestId, hasRecentCalls, server } = call;
  if (!requestId) return undefined;
  const memoryMs = server ? serverRequestMemoryMs : requestMemoryMs;
  // It adds the fields that an earlier release lacked. An app's schema may not take its own output.
  const revive = (result: unknown): unknown =>
    name.startsWith('app-') ? result : (operation.output.safeParse(result).data ?? result);
  return {
    userId,
    requestId,
    now,
    isAmongRecent,
    hasRecentCalls,
    memoryMs,
    revive,
    asked: [name, sent],
  };
}
