// Walks the stages page by page, in bounded memory, and can stop and resume between any two pages.
import { setTimeout as delay } from 'node:timers/promises';
import { noteFeatures } from '../../platform/format';
import { KeyedQueue } from '../../platform/keyed-queue';
import type { Connection, Documents } from '../../platform/reader';
import type { Services } from '../../platform/services';
import { Store } from '../../platform/store';
import type { Engine } from '../engine';
import { auditSettings } from '../limits';
import { canNeverSucceed } from '../set-aside';
import type { AuditView, Difference, Finding, Inspection, Mend } from './inspection';
import { runMend } from './mender';
import { stagesOf, type Unapplied } from './stages';
import { findSuspects, isMalformedData, lastingFindings, type Suspect } from './suspects';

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
  /** It may then run in the middle of a deploy. */
  isScheduled?: boolean;
  from?: Checkpoint;
  onDifference: (report: Report) => void;
  /** Waits for events that are under way. By default, for `auditSettings.graceMs`. */
  grace?: () => Promise<void>;
  /** Passes over a page that takes more reads than this, such as one with a huge counter. */
  pageLimit?: {
    reads: number;
    onSkip: (page: { stage: string; first?: string; last?: string }) => void;
  };
}

/** Past this, counters are compared with receipts alone. The receipts at fault are still listed. */
const unappliedLimit = 1000;
const mendsAtOnce = 5;

class TooManyReads extends Error {}

/** Yields a checkpoint after each page. Without `repair`, it writes nothing. */
export async function* audit(
  engine: Engine,
  { db, now, files }: Pick<Services, 'db' | 'now' | 'files'>,
  {
    repair,
    isScheduled,
    from,
    onDifference,
    pageLimit,
    grace = () => delay(auditSettings.graceMs),
  }: AuditOptions,
): AsyncGenerator<Checkpoint> {
  const { pageSize } = engine;
  if (repair)
    await noteFeatures(new Store({ db }), engine.features.names, { endsUpgrade: !isScheduled });
  const docs = new Store({ db }).remembering();
  const registry = await engine.registryIn(docs);
  const inspections = await inspectionsIn(docs, engine);
  const totals = { documents: 0, reads: 0, differences: 0, mended: 0, ...from?.totals };
  const unapplied = { ...from?.unapplied };
  const connection: Connection = { db, onRead: (documents) => (totals.reads += documents) };
  const mendQueue = new KeyedQueue();
  const viewNow = (readLimit = Infinity): AuditView => {
    let reads = 0;
    const onRead = (documents: number): void => {
      totals.reads += documents;
      // Checked first, so that the query for the page itself always passes.
      if (reads > readLimit) throw new TooManyReads();
      reads += documents;
    };
    return { docs: new Store({ db, onRead }).atOneMoment(), registry, files };
  };

  async function tryMend(mend: Mend): Promise<Pick<Report, 'mended' | 'error'>> {
    try {
      await runMend(connection, { registry, now, pageSize, mendQueue, files }, mend);
      return { mended: true };
    } catch (error) {
      if (!canNeverSucceed(error) && !isMalformedData(error)) throw error;
      return { mended: false, error: String(error) };
    }
  }

  /** Looks at a suspect again, and reports what is still there. */
  async function confirm(stage: Inspection, suspect: Suspect): Promise<void> {
    let lastMend: Mend | undefined;
    let outcome: Pick<Report, 'mended' | 'error'> = { mended: false };

    for await (const finding of lastingFindings(stage, viewNow(), suspect)) {
      if (!repair) remember(unapplied, finding);
      else if (finding.mend !== lastMend) outcome = await tryMend((lastMend = finding.mend));
      totals.differences++;
      totals.mended += Number(outcome.mended);
      const { kind, field, expected, found, detail } = finding;
      onDifference({ kind, path: finding.path, field, expected, found, detail, ...outcome });
    }
  }

  const stages = stagesOf({ ...engine, registry, inspections }, unapplied);
  // A stage that a new version has removed is not found, and the audit starts again.
  let at = Math.max(
    0,
    stages.findIndex(({ name }) => name === from?.stage),
  );
  let after = stages[at]?.name === from?.stage ? (from?.after ?? null) : null;

  for (let stage = stages[at]; stage; stage = stages[at]) {
    const { name } = stage;
    const view = viewNow(pageLimit?.reads);
    const subjects = await stage.subjects(
      view.docs,
      { after, limit: auditSettings.pageSize },
      files,
    );
    const suspects = await findSuspects(stage, view, subjects).catch((error: unknown) => {
      if (!(error instanceof TooManyReads)) throw error;
      pageLimit?.onSkip({ stage: name, first: subjects[0]?.path, last: subjects.at(-1)?.path });
      return [];
    });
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

async function inspectionsIn(docs: Documents, engine: Engine): Promise<Inspection[]> {
  const everOn = await engine.features.includingRetired(docs);
  const isOn = ({ name }: Inspection): boolean => engine.inspections.some((on) => on.name === name);
  const retired = everOn.parts.inspections.filter((one) => one.outlivesFeature && !isOn(one));
  return [...engine.inspections, ...retired];
}

function remember(unapplied: Unapplied, finding: Finding): void {
  if (!finding.unapplied || Object.values(unapplied).flat().length >= unappliedLimit) return;
  const { fact, targets } = finding.unapplied;
  for (const path of targets) unapplied[path] = [...new Set([...(unapplied[path] ?? []), fact])];
}
