import { join } from 'node:path';
import { Firestore, Timestamp } from 'firebase-admin/firestore';
import { defaultDatabase } from '../../functions/src/settings';
import { loadAdmin } from '../build';
import { whenInterrupted } from '../interruption';
import { messageOf, Problem } from '../problem';
import type { Project } from '../project';
import { databaseOf } from '../settings';
import { chooseTarget } from '../target';
import { loadCheckpoint, saveCheckpoint } from './checkpoint-file';
import { checkFeatures } from './deployed-features';
import { jsonOutput, progressReporter, textOutput, type Summary } from './output';

export interface AuditFlags {
  repair?: boolean;
  resume?: boolean;
  json?: boolean;
  project?: string;
}

/** Returns the exit code: 0 if the data is exact now, and 1 if it is not. */
export async function runAudit(project: Project, flags: AuditFlags): Promise<number> {
  const { repair = false } = flags;
  const admin = await loadAdmin(project);
  const { audit, cloudFiles, engine, requireKnownFormat, Store } = admin;
  const { projectId, name: target } = await chooseTarget(project, 'firestore', flags.project);
  const databaseId = databaseOf(project);
  const isNamed = databaseId !== defaultDatabase;
  const name = isNamed ? `the database ${databaseId} of ${target}` : target;
  const db = new Firestore({ projectId, databaseId });
  try {
    const isHearth = await requireKnownFormat(new Store({ db })).catch((cause: unknown) => {
      throw new Problem(`Cannot audit ${name}: ${messageOf(cause)}`);
    });
    if (!isHearth) throw new Problem(`${name} holds no data of Hearth's: it has no meta/format.`);

    await checkFeatures(admin, db, { repair });

    const kind = repair ? 'repair' : 'audit';
    const place = isNamed ? `${projectId}/${databaseId}` : projectId;
    const file = join(project.cacheDir, `${kind}-${encodeURIComponent(place)}.json`);
    const from = flags.resume ? loadCheckpoint(file) : undefined;
    console.error(`${repair ? 'Repairing' : 'Auditing'} ${name}…`);

    const stopping = whenInterrupted();
    const output = flags.json ? jsonOutput() : textOutput(repair);
    const showProgress = progressReporter({ eachStage: true });
    let summary: Summary = { documents: 0, reads: 0, differences: 0, mended: 0, complete: false };
    try {
      const options = { repair, from, onDifference: output.difference };
      const services = { db, now: () => Timestamp.now(), files: cloudFiles(projectId) };
      for await (const reached of audit(engine, services, options)) {
        saveCheckpoint(file, reached);
        showProgress(reached);
        summary = { ...reached.totals, complete: reached.stage === null };
        if (stopping.aborted) break;
      }
    } finally {
      if (summary.complete || flags.json) output.end(summary);
      if (!summary.complete) console.error('Stopped before the end. Add --resume to go on.');
    }
    if (!summary.complete) return 130;
    return summary.differences > summary.mended ? 1 : 0;
  } finally {
    await db.terminate();
  }
}
