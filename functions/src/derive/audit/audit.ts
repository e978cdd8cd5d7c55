// Walks the stages page by page, in bounded memory, and can stop and resume between any two pages.
import { setTimeout as delay } from 'node:timers/promises';
import { auditSettings } from '../../config';
import { digest } from '../../platform/digest';
import type { Connection } from '../../platform/reader';
import type { Services } from '../../platform/services';
import { Store } from '../../platform/store';
import { Turns } from '../../platform/turns';
import { sumAmounts } from '../counters/target';
import type { Engine } from '../engine';
import { canNeverSucceed } from '../set-aside';
import type { Difference, Finding, Inspection, Mend, Scene, Subject } from './inspection';
import { runMend } from './mender';
import { stagesOf, type Unapplied } from './stages';

/** All that an audit needs to go on. Plain JSON. */
export interface Checkpoint {
  /** The stage that is next, or `null` at the end. */
  stage: string | null;
  after: string | null;
  totals: { documents: number; reads: number; differences: number; mended: number };
  unapplied: Unapplied;
}

export interface Report extends Difference {
  mended: boolean;
  /** Why a repair could not mend it. */
  error?: string;
}

export interface AuditOptions {
  repair: boolean;
  from?: Checkpoint;
  onDifference: (report: Report) => void;
  /** Waits for events that are under way. By default, for `auditSettings.graceMs`. */
  grace?: () => Promise<void>;
}

/** Past this, counters are compared with receipts alone. The receipts at fault are still listed. */
const unappliedLimit = 1000;
/** With more findings than this, a document has drifted whatever is under way. */
const findingsToRemember = 100;
const mendsAtOnce = 5;

/** Yields a checkpoint after each page. Without `repair`, it writes nothing. */
export async function* audit(
  engine: Engine,
  { db, now }: Pick<Services, 'db' | 'now'>,
  { repair, from, onDifference, grace = () => delay(auditSettings.graceMs) }: AuditOptions,
): AsyncGenerator<Checkpoint> {
  const { rules, pageSize } = engine;
  const totals = { documents: 0, reads: 0, differences: 0, mended: 0, ...from?.totals };
  const unapplied = { ...from?.unapplied };
  const connection: Connection = { db, onRead: (documents) => (totals.reads += documents) };
  const store = new Store(connection);
  const turns = new Turns();
  const sceneNow = (): Scene => ({ docs: store.atOneMoment(), rules });

  async function tryMend(mend: Mend): Promise<Pick<Report, 'mended' | 'error'>> {
    try {
      await runMend(connection, { rules, now, pageSize, turns }, mend);
      return { mended: true };
    } catch (error) {
      if (!canNeverSucceed(error)) throw error;
      return { mended: false, error: String(error) };
    }
  }

  /** Looks at a suspect again, and reports what is still there. */
  async function confirm(stage: Inspection, { path, marks }: Suspect): Promise<void> {
    const scene = sceneNow();
    const data = await scene.docs.get({ path });
    let lastMend: Mend | undefined;
    let outcome: Pick<Report, 'mended' | 'error'> = { mended: false };

    for await (const finding of stage.inspect(scene, { path, data })) {
      if (marks.size < findingsToRemember && !marks.has(markOf(finding))) continue;
      if (!repair) remember(unapplied, finding);
      else if (finding.mend !== lastMend) outcome = await tryMend((lastMend = finding.mend));
      totals.differences++;
      totals.mended += Number(outcome.mended);
      const { kind, field, expected, found, detail } = finding;
      onDifference({ kind, path: finding.path, field, expected, found, detail, ...outcome });
    }
  }

  const stages = stagesOf(engine, unapplied);
  // A stage that a new version has removed is not found, and the audit starts again.
  let at = Math.max(
    0,
    stages.findIndex(({ name }) => name === from?.stage),
  );
  let after = stages[at]?.name === from?.stage ? (from?.after ?? null) : null;

  for (let stage = stages[at]; stage; stage = stages[at]) {
    const scene = sceneNow();
    const subjects = await stage.subjects(scene.docs, { after, limit: auditSettings.pageSize });
    const suspects = await findSuspects(stage, scene, subjects);
    // Mending what is under way does no harm, so a repair need not wait.
    if (suspects.length > 0 && !repair) await grace();
    while (suspects.length > 0) {
      await Promise.all(suspects.splice(0, mendsAtOnce).map((suspect) => confirm(stage, suspect)));
    }

    totals.documents += subjects.length;
    after = subjects[auditSettings.pageSize - 1]?.path ?? null;
    if (after === null) at++;
    yield {
      stage: stages[at]?.name ?? null,
      after,
      totals: { ...totals },
      unapplied: { ...unapplied },
    };
  }
}

interface Suspect {
  path: string;
  marks: Set<string>;
}

async function findSuspects(
  stage: Inspection,
  scene: Scene,
  subjects: Subject[],
): Promise<Suspect[]> {
  const all = await Promise.all(
    subjects.map(async (subject) => {
      const marks = new Set<string>();
      for await (const finding of stage.inspect(scene, subject)) {
        if (marks.add(markOf(finding)).size === findingsToRemember) break;
      }
      return { path: subject.path, marks };
    }),
  );
  return all.filter(({ marks }) => marks.size > 0);
}

function markOf({ kind, path, field, expected, found, state }: Finding): string {
  return digest([kind, path, field, state ?? [expected, found]]);
}

function remember(unapplied: Unapplied, finding: Finding): void {
  for (const { path, field, by } of finding.unapplied ?? []) {
    if (path in unapplied || Object.keys(unapplied).length < unappliedLimit) {
      unapplied[path] = sumAmounts([unapplied[path] ?? {}, { [field]: by }]);
    }
  }
}
