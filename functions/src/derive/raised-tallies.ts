// Runs what `onTallyRaised` has declared.
import { BatchQueue } from '../platform/batch-queue';
import { digest } from '../platform/digest';
import { describeError } from '../platform/errors';
import { reactionRetries } from './limits';
import type { Reaction, ReactionContext } from './reaction';
import { canNeverSucceed } from './set-aside';

interface Raised {
  path: string;
  context: ReactionContext;
  reactions: Reaction[];
  /** How often they have failed. */
  failures?: number;
}

export class RaisedTallies {
  private readonly runs = new BatchQueue(([first]: [Raised, ...Raised[]]) => reactToRaised(first));

  /** Events that raise one tally together share a run. */
  async react(raised: Raised): Promise<void> {
    if (dueFor(raised).length > 0) await this.runs.add(raised.path, raised);
  }
}

/** A failure is retried by a new task. One that failed an event or a task would slow all the others. */
export async function reactToRaised(raised: Raised): Promise<void> {
  try {
    for (const { run } of dueFor(raised)) await run(raised.context, raised.path);
  } catch (error) {
    if (canNeverSucceed(error)) throw error;
    await postpone(raised, error);
  }
}

async function postpone({ path, context, failures = 0 }: Raised, error: unknown): Promise<void> {
  const { log, queue, now } = context;
  const line = { source: path.split('/').at(-2), cause: describeError(error) };
  if (failures >= reactionRetries.attempts) {
    log.error('given up', line);
    return;
  }
  log.warn('postponed', line);
  const delayMs = reactionRetries.firstDelayMs * 2 ** failures;
  // Those that fail within one delay share a task, which starts after the last of them.
  const id = digest([path, failures, Math.floor(now().toMillis() / delayMs)]);
  // It is the task of a rollup, which ends with these reactions.
  await queue.enqueue(id, { target: path, failures: String(failures + 1) }, delayMs);
}

function dueFor({ reactions, path }: Raised): Reaction[] {
  return reactions.filter(({ source, when }) => !when && source.contains(path));
}
