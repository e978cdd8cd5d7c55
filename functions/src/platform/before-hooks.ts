import { commonErrors } from './errors';
import type { BeforeHook, HookedCall } from './hooks';
import { isObject } from './json';

type Tools = Omit<Parameters<BeforeHook['run']>[1], 'signal'>;

/** Gives the input as the hooks leave it. `parse` checks what was sent, with their changes. */
export async function runBeforeHooks(
  hooks: BeforeHook[],
  call: HookedCall,
  { parse, ...tools }: Tools & { parse: (changes: object) => unknown },
): Promise<unknown> {
  let { input } = call;
  let changes = {};
  for (const hook of hooks) {
    // A copy, so that every change goes through `parse`.
    const returned = await runInTime(hook, { ...call, input: structuredClone(input) }, tools);
    if (!isObject(returned)) continue;
    changes = { ...changes, ...returned };
    input = parse(changes);
  }
  return input;
}

async function runInTime(
  { run, timeoutMs }: BeforeHook,
  call: HookedCall,
  tools: Tools,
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
