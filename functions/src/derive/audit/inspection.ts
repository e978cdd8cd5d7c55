// The vocabulary of the audit: it walks collections, and an inspection judges each document.
import { Collection, type CollectionInfo } from '../../platform/collection';
import { digest } from '../../platform/digest';
import type { Files } from '../../platform/files';
import type { KeyedQueue } from '../../platform/keyed-queue';
import type { Reader } from '../../platform/reader';
import type { Queue } from '../../platform/services';
import type { Redo } from '../reconcile';
import type { EffectRegistry, EngineContext } from '../registry';

/** Rows per query where one document leads to many. A whole page of the audit may ask at once. */
export const scanSize = 200;

export interface Difference {
  kind: 'wrong' | 'missing' | 'orphaned';
  path: string;
  field?: string;
  expected?: unknown;
  found?: unknown;
  detail?: string;
}

export interface Mender extends EngineContext {
  /** Reconciles a fact and finishes its jobs. */
  settle: (path: string, redo?: Redo) => Promise<void>;
  /** For mends of one audit that would only make each other run again. */
  mendQueue: KeyedQueue;
  files: Files;
}

/** Looks again as it writes, so it is safe however old the finding is. */
export type Mend = (mender: Mender) => Promise<void>;

export interface Finding extends Difference {
  /** Findings in a row that share this function are mended by one call. */
  mend: Mend;
  /** Stays the same while the difference does. By default, `expected` and `found`. */
  state?: unknown;
  /** The counters that lack what a fact should add to them. */
  unapplied?: { fact: string; targets: string[] };
}

export interface AuditView {
  /** The database at one moment. */
  docs: Reader;
  registry: EffectRegistry;
  files: Files;
}

export interface Subject<Data = unknown> {
  path: string;
  data: Data;
}

export interface Inspection {
  /** Unique. It shows in the progress, and names the place to resume. */
  name: string;
  /** It also runs while its feature is retired, to delete what no trigger does any more. */
  outlivesFeature?: boolean;
  /** The next documents to judge, in the order of their paths. */
  subjects: (
    docs: Reader,
    page: { after: string | null; limit: number },
    files: Files,
  ) => Promise<Subject[]> | Subject[];
  inspect: (view: AuditView, subject: Subject) => AsyncIterable<Finding> | Iterable<Finding>;
}

export function inspection<Data, Pattern extends string>(
  what: string,
  collection: Collection<Data, Pattern> | CollectionInfo,
  inspect: (view: AuditView, subject: Subject<Data>) => AsyncIterable<Finding> | Iterable<Finding>,
  { fields }: { fields?: string[] } = {},
): Inspection {
  return {
    name: `${what} in ${collection.pattern}`,
    subjects: (docs, { after, limit }) =>
      docs.find(new Collection(collection.pattern).all(), {
        after: after === null ? undefined : { path: after },
        limit,
        fields,
      }),
    // The walk meets every collection of this name, also those of other apps in the database.
    inspect: (view, { path, data }) =>
      data === undefined || !collection.contains(path)
        ? []
        : inspect(view, { path, data: data as Data }),
  };
}

/** Nightly upkeep. It yields after each page, where it may be stopped. */
export type Chore = (
  context: EngineContext & { queue: Queue; files: Files },
) => AsyncIterable<void>;

/** The differences between a document and what it should be. Either may be absent. */
export function* compare(
  path: string,
  {
    expected,
    found,
    mend,
  }: { expected: object | undefined; found: object | undefined; mend: Mend },
): Generator<Finding> {
  if (!expected || !found) {
    if (expected ?? found) yield { kind: found ? 'orphaned' : 'missing', path, mend };
    return;
  }
  for (const field of Object.keys({ ...expected, ...found })) {
    const [should, is] = [expected, found].map((data) => (data as Record<string, unknown>)[field]);
    if (digest([should]) !== digest([is])) {
      yield { kind: 'wrong', path, field, expected: should, found: is, mend };
    }
  }
}
