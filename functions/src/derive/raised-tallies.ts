// Runs what `onTallyRaised` has declared.
import { randomUUID } from 'node:crypto';
import { BatchQueue } from '../platform/batch-queue';
import { describeError } from '../platform/errors';
import type { Reaction, ReactionContext } from './reaction';
import { canNeverSucceed } from './set-aside';

interface Raised {
  path: string;
  context: ReactionContext;
  reactions: Reaction[];
}

export class RaisedTallies {
  private readonly runs = new BatchQueue(([first]: [Raised, ...Raised[]]) =>
    reactOrPostpone(first),
  );

  /** Events that raise one tally together share a run. */
  async react({ path, context, reactions }: Raised): Promise<void> {
    if (reactions.some((one) => isFor(one, path)))
      await this.runs.add(path, { path, context, reactions });
  }
}

export async function reactToRaised({ path, context, reactions }: Raised): Promise<void> {
  for (const reaction of reactions) if (isFor(reaction, path)) await reaction.run(context, path);
}

/** An event that fails slows all of its trigger's, so an outage of FCM would hold up the counts. */
async function reactOrPostpone(raised: Raised): Promise<void> {
  const { path, context } = raised;
  try {
    await reactToRaised(raised);
  } catch (error) {
    if (canNeverSucceed(error)) throw error;
    context.log.warn('postponed', { source: path.split('/').at(-2), cause: describeError(error) });
    // The task of a rollup, which ends with these reactions.
    await context.queue.enqueue(randomUUID(), { target: path });
  }
}

function isFor({ source, when }: Reaction, path: string): boolean {
  return !when && source.contains(path);
}
