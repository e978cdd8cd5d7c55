import type { Doc, Selection } from '../../platform/collection';
import { deliver } from '../fan-out/deliver';
import { pause, subscribe, unsubscribe, wake } from '../fan-out/subscriptions';
import { trim } from '../fan-out/trim';
import { progressAfter, scanFrom, type Job, type PageContext, type Progress } from './job';

export function runPage(context: PageContext, job: Job): Promise<Progress> {
  const { tx } = context;
  switch (job.type) {
    case 'delete':
      return sweep(context, job.rows, (row) => {
        tx.delete(row);
      });
    case 'update':
      return sweep(context, job.rows, (row) => {
        tx.update(row, job.fields);
      });
    case 'copy':
      return sweep(context, job.rows, (row) => {
        tx.update(row, { [job.field]: job.value });
      });
    case 'deliver':
      return deliver(context, job);
    case 'subscribe':
      return subscribe(context, job);
    case 'unsubscribe':
      return unsubscribe(context, job);
    case 'pause':
      return pause(context, job);
    case 'wake':
      return wake(context, job);
    case 'trim':
      return trim(context, job);
  }
}

/** Scans without locks, so that it doesn't hold up the rows' own traffic. */
async function sweep(
  context: PageContext,
  selection: Selection,
  write: (row: Doc) => void,
): Promise<Progress> {
  const rows = await context.tx.unlocked.findIds(selection, scanFrom(context));
  rows.forEach(write);
  return progressAfter(rows, context.pageSize);
}
