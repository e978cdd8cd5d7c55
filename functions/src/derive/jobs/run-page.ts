import { FieldValue } from 'firebase-admin/firestore';
import type { Selection } from '../../platform/collection';
import { deliver } from '../fan-out/deliver';
import { pause, subscribe, unsubscribe, wake } from '../fan-out/subscriptions';
import { trim } from '../fan-out/trim';
import { sweepBytes } from '../limits';
import type { EffectRegistry } from '../registry';
import { progressAfter, scanFrom, type Job, type PageContext, type Progress } from './job';

/** Adds the paths that a cascade deletes to `swept`. */
export function runPage(
  context: PageContext,
  job: Job,
  { registry, swept }: { registry: EffectRegistry; swept: string[] },
): Promise<Progress> {
  switch (job.type) {
    case 'delete':
      return deleteRows(context, job.rows, swept);
    case 'update':
      return updateRows(context, job.rows, job.fields);
    case 'unset':
      return updateRows(context, job.rows, { [job.field]: FieldValue.delete() });
    case 'copy':
      return updateRows(context, job.rows, { [job.field]: job.value });
    case 'custom':
      return registry.jobNamed(job.name).runPage(context, job.input);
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

// Both scan without locks, so that they don't hold up the rows' own traffic.

async function updateRows(
  context: PageContext,
  selection: Selection,
  fields: Record<string, unknown>,
): Promise<Progress> {
  const rows = await context.tx.unlocked.findIds(selection, scanFrom(context));
  for (const row of rows) context.tx.update(row, fields);
  return progressAfter(rows, context.pageSize);
}

/** A document that can be large states its size in `bytes`, which can end the page early. */
async function deleteRows(
  context: PageContext,
  selection: Selection,
  swept: string[],
): Promise<Progress> {
  const rows = await context.tx.unlocked.find(selection as Selection<{ bytes?: number }>, {
    ...scanFrom(context),
    fields: ['bytes'],
  });
  let bytes = 0;
  for (const row of rows) {
    context.tx.delete(row);
    swept.push(row.path);
    if ((bytes += row.data.bytes ?? 0) >= sweepBytes) return row.path;
  }
  return progressAfter(rows, context.pageSize);
}
