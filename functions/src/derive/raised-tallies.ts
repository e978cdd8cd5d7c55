// Runs what `onTallyRaised` has declared.
import { BatchQueue } from '../platform/batch-queue';
import { reactOrPostpone, type Attempt } from './postponed';
import type { Reaction } from './reaction';

export class RaisedTallies {
  private readonly runs = new BatchQueue(([first]: [Attempt, ...Attempt[]]) =>
    reactToRaised(first),
  );

  /** Events that raise one tally together share a run. */
  async react(raised: Attempt): Promise<void> {
    if (dueFor(raised).length > 0) await this.runs.add(raised.path, raised);
  }
}

/** Its retry is the task of a rollup, which ends with these reactions. */
export function reactToRaised(raised: Attempt): Promise<void> {
  return reactOrPostpone({ ...raised, reactions: dueFor(raised) }, 'target');
}

function dueFor({ reactions, path }: Attempt): Reaction[] {
  return reactions.filter(({ source, when }) => !when && source.contains(path));
}
