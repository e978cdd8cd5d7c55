// Reactions that a new task tries again. One that failed its event or task would slow all the others.
import { digest } from '../platform/digest';
import { describeError } from '../platform/errors';
import { reactionRetries } from './limits';
import type { Reaction, ReactionContext } from './reaction';
import { canNeverSucceed } from './set-aside';

export interface Attempt {
  path: string;
  context: ReactionContext;
  reactions: Reaction[];
  /** How often they have failed. */
  failures?: number;
}

/** `task` is the field of the next task's payload that names the document. */
export async function reactOrPostpone(attempt: Attempt, task: 'target' | 'changed'): Promise<void> {
  const { path, context, reactions, failures = 0 } = attempt;
  const { log, queue, now } = context;
  try {
    for (const { run } of reactions) await run(context, path);
  } catch (error) {
    if (canNeverSucceed(error)) throw error;
    const line = { source: path.split('/').at(-2), cause: describeError(error) };
    if (failures >= reactionRetries.attempts) {
      log.error('given up', line);
      return;
    }
    log.warn('postponed', line);
    const delayMs = reactionRetries.firstDelayMs * 2 ** failures;
    // Those that fail within one delay share a task, which starts after the last of them.
    const id = digest([path, failures, Math.floor(now().toMillis() / delayMs)]);
    await queue.enqueue(id, { [task]: path, failures: String(failures + 1) }, delayMs);
  }
}
