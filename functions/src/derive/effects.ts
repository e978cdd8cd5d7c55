// What can follow from a fact. Effects are plain data: the engine applies them, and undoes them.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Doc, FieldOf, Selection } from '../platform/collection';
import type { Label } from './counters/label';
import type { Job } from './jobs/job';

export interface Count {
  kind: 'count';
  path: string;
  field: string;
  by: number;
  /** The document exists only to hold this number. */
  isTally: boolean;
  label?: Label;
}

export interface Entry {
  kind: 'entry';
  path: string;
  data: object;
  /** Fields that the entry starts with, and that jobs change afterwards. */
  initially?: object;
  isStamped?: boolean;
  isCarried?: boolean;
}

/** Work of unbounded size. `run` starts when the effect appears or changes; `undo` when it goes. */
export interface JobEffect {
  kind: 'job';
  /** Says which effects of one fact are the same effect at different times. */
  key: string;
  run: Job;
  undo: Job | null;
}

/** The fact is removed if this document is gone. */
interface Parent {
  kind: 'parent';
  path: string;
}

export type Effect = Count | Entry | JobEffect | Parent;

/** Adds to a number in another document, for as long as that document exists. */
export function count<Data>(target: Doc<Data>, field: FieldOf<NoInfer<Data>>, by = 1): Count {
  return { kind: 'count', path: target.path, field, by, isTally: false };
}

export interface TallyDoc {
  count: number;
}

/** Adds to a document that is only a number. It appears with the first fact and goes at zero. */
export function tally(target: Doc<TallyDoc>, by = 1): Count {
  return { kind: 'count', path: target.path, field: 'count', by, isTally: true };
}

/** A `tally` with further fields, so that tallies can be listed. See `Label` for its time. */
export function labelledTally<Data extends TallyDoc & Label>(
  target: Doc<Data>,
  label: Omit<NoInfer<Data>, 'count'> & Label,
): Count {
  return { ...tally(target), label };
}

export interface SetDoc {
  members: Record<string, number>;
}

/**
 * Keeps a key in a document that is only a set, so that one read gives thousands of them. It appears
 * with the first key and goes with the last. A key consists of letters, digits, "-", "_" and ":".
 */
export function member(target: Doc<SetDoc>, key: string): Count {
  if (!/^(?!__)[\w:-]{1,1000}$/.test(key)) throw new Error(`${key} cannot be the key of a member.`);
  return { ...tally({ path: target.path }), field: `members.${key}` };
}

/** An id can hold characters that a key can't. */
export const idAsKey = (id: string): string => Buffer.from(id).toString('base64url');
export const idInKey = (key: string): string => Buffer.from(key, 'base64url').toString();

export function membersOf(set: SetDoc | undefined): string[] {
  return Object.keys(set?.members ?? {});
}

/** Keeps a document in an index collection. No other fact may claim the same one. */
export function entry<Data extends object>(doc: Doc<Data>, data: NoInfer<Data>): Entry {
  return { kind: 'entry', path: doc.path, data };
}

/** An `entry` that says when it was last written, which can be long after its fact. */
export function stampedEntry<Data extends { derivedAt?: Timestamp }>(
  doc: Doc<Data>,
  data: NoInfer<Data>,
): Entry {
  return { ...entry(doc, data), isStamped: true };
}

/**
 * Has the fact's receipt carry an entry, which saves a write. A fact can have one such entry, and
 * `findCarried` finds them. One that was stored as a document of its own stays one.
 */
export function carried(effect: Entry): Entry {
  return { ...effect, isCarried: true };
}

/**
 * Keeps a field of many documents equal to `value`. An operation that creates such a document
 * must read the fact in its transaction and start with the current value.
 *
 * `revision` must start at 0 and grow with each change of the value. A value that changed and
 * changed back would look untouched otherwise, while documents created in between hold the other.
 */
export function copy<Data, Field extends keyof Data & string>(
  into: Selection<Data>,
  field: Field,
  { value, revision }: { value: Data[Field]; revision: number },
): JobEffect {
  return {
    kind: 'job',
    key: JSON.stringify(['copy', into.pattern, field]),
    run: { type: 'copy', rows: into, field, value, revision },
    undo: null,
  };
}
