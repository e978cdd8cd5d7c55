import { commonErrors } from './errors';
import type { BeforeHook, BeforeTools, HookedCall } from './hooks';
import { isObject } from './json';

type Tools = Omit<Parameters<BeforeHook['run']>[1], keyof BeforeTools>;

/** In UTF-16 units, for all reasons of one call. A hook may pass on a service's whole answer. */
const reasonLength = 1000;

export interface Admitted {
  input: unknown;
  /** The reasons of the hooks that held the call, a line each. */
  heldFor?: string;
}

/** Gives the input as the hooks leave it. `parse` checks what was sent, with their changes. */
export async function runBeforeHooks(
  hooks: BeforeHook[],
  call: HookedCall,
  { parse, ...tools }: Tools & { parse: (changes: object) => unknown },
): Promise<Admitted> {
  let { input } = call;
  let changes = {};
  const reasons = new Set<string>();
  const hold = (reason: unknown): undefined => {
    if (typeof reason !== 'string' || reason.trim() === '')
      throw new Error(`A hook before ${call.operation} must give hold() a reason, as text.`);
    reasons.add(reason.trim());
  };
  for (const hook of hooks) {
    // A copy, so that every change goes through `parse`.
    const copy = { ...call, input: structuredClone(input) };
    const returned = await runInTime(hook, copy, { ...tools, hold });
    if (!isObject(returned)) continue;
    changes = { ...changes, ...returned };
    input = parse(changes);
  }
  if (reasons.size === 0) return { input };
  return { input, heldFor: [...reasons].join('\n').slice(0, reasonLength).toWellFormed() };
}

async function runInTime(
  { run, timeoutMs }: BeforeHook,
  call: HookedCall,
  tools: Tools & Pick<BeforeTools, 'hold'>,
): Promise<unknown> {
  const controller = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const expired = new Promise<never>((_resolve, reject) => {
    timer = setTimeout(() => {
      const cause = `A hook before ${call.operation} took more than ${timeoutMs} ms.`;
      reject(Object.assign(commonErrors.hookTimedOut(), { cause }));
      controller.abort();
    }, timeoutMs);
  });
  try {
    return await Promise.race([expired, run(call, { ...tools, signal: controller.signal })]);
  } finally {
    clearTimeout(timer);
  }
}
