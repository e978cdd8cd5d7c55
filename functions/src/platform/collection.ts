// Typed addresses of documents and queries. They are plain data, so that pure functions can
// return them and receipts can store them.
import { isPathSegment } from './ids';

declare const holds: unique symbol;

export interface Doc<Data = unknown> {
  readonly path: string;
  readonly [holds]?: Data;
}

export type FieldOf<Data> = (keyof Data & string) | `${keyof Data & string}.${string}`;

type Comparison = '==' | '>' | '>=' | '<' | '<=' | 'in' | 'array-contains' | 'array-contains-any';
export type Filter<Data> = [field: FieldOf<Data>, comparison: Comparison, value: unknown];

export interface Condition {
  field: string;
  comparison: Comparison;
  value: unknown;
}

export interface Selection<Data = unknown> {
  readonly pattern: string;
  /** The path of one collection, or `null` for every collection of this name. */
  readonly path: string | null;
  readonly filters: Condition[];
  /** Besides `filters`, a row must meet all conditions of one of these. */
  readonly anyOf?: Condition[][];
  /** Only these documents, at most `pathsPerQuery`. */
  readonly among?: string[];
  readonly [holds]?: Data;
}

/** `'posts/{postId}/likes/{userId}'` gives `'postId' | 'userId'`. */
type IdName<Pattern> = Pattern extends `${string}{${infer Name}}${infer Rest}`
  ? Name | IdName<Rest>
  : never;
type OwnIdName<Pattern> = Pattern extends `${string}}/${infer Rest}`
  ? OwnIdName<Rest>
  : IdName<Pattern>;

export type Ids<Pattern> = Record<IdName<Pattern>, string>;
export type ParentIds<Pattern> = Omit<Ids<Pattern>, OwnIdName<Pattern>>;

/** What in a collection is derived, which the audit needs to know, and how it is watched. */
export interface Traits {
  /** Whole documents: kept by `entry`, by a `fanOut` and `entry`, or by `tally` or `member`. */
  derived?: 'entries' | 'inbox' | 'tallies';
  /** Numbers that `count` keeps, or maps of them. For `member`, it is `['members']`. */
  counters?: string[];
  /** Counters that each document is created with, so that the audit must restore a lost one. */
  startAtZero?: string[];
  /** Its trigger can do with a fraction of a processor, and one event at a time. */
  seldomWritten?: boolean;
  /** Its trigger needs much memory, and takes one event at a time. */
  isHeavy?: boolean;
  /** Nothing follows from a change or a deletion, so its trigger hears only of new documents. */
  isOnlyCreated?: boolean;
  /** Its subcollections share one trigger. That also fires for those that need none. */
  oneTriggerBelow?: boolean;
}

export class Collection<Data = unknown, Pattern extends string = string> {
  /** The last collection id of the pattern, as indexes and group queries know it. */
  readonly name: string;
  readonly idNames: string[];
  private readonly collectionIds: string[];

  constructor(
    readonly pattern: Pattern,
    readonly traits: Traits = {},
  ) {
    const segments = pattern.split('/');
    this.collectionIds = segments.filter((_, index) => index % 2 === 0);
    this.idNames = segments.filter((_, index) => index % 2 === 1).map((id) => id.slice(1, -1));
    this.name = this.collectionIds.at(-1) ?? '';
  }

  doc(ids: Ids<Pattern>): Doc<Data> {
    return this.docAt(this.inOrder(ids));
  }

  /** The documents under one parent. */
  under(ids: ParentIds<Pattern>, ...filters: Filter<Data>[]): Selection<Data> {
    return this.underAt(this.inOrder(ids).slice(0, -1), ...filters);
  }

  /** The documents under any parent. */
  all(...filters: Filter<Data>[]): Selection<Data> {
    return this.select(this.idNames.length === 1 ? this.name : null, filters);
  }

  /** `doc` with the ids in path order, for code that doesn't know their names. */
  docAt(ids: (string | undefined)[]): Doc<Data> {
    return { path: this.collectionIds.map((name, at) => this.step(name, ids[at])).join('/') };
  }

  /** `under` with the ids in path order. */
  underAt(ids: (string | undefined)[], ...filters: Filter<Data>[]): Selection<Data> {
    const parent = this.collectionIds.slice(0, -1).map((name, at) => this.step(name, ids[at]));
    return this.select([...parent, this.name].join('/'), filters);
  }

  contains(path: string): boolean {
    const segments = path.split('/');
    return (
      segments.length === this.collectionIds.length * 2 &&
      this.collectionIds.every((name, at) => segments[at * 2] === name)
    );
  }

  idsOf(path: string): Ids<Pattern> {
    const ids = idsInPath(path);
    return Object.fromEntries(this.idNames.map((name, at) => [name, ids[at]])) as Ids<Pattern>;
  }

  private inOrder(ids: object): (string | undefined)[] {
    return this.idNames.map((name) => (ids as Record<string, string | undefined>)[name]);
  }

  private step(name: string, id: string | undefined): string {
    if (id !== undefined && isPathSegment(id)) return `${name}/${id}`;
    throw new Error(`${JSON.stringify(id)} cannot be an id in ${this.pattern}`);
  }

  private select(path: string | null, filters: Filter<Data>[]): Selection<Data> {
    return {
      pattern: this.pattern,
      path,
      filters: filters.map(([field, comparison, value]) => ({ field, comparison, value })),
    };
  }
}

/** What is known of a collection without its types. */
export type CollectionInfo = Pick<Collection, 'pattern' | 'name' | 'traits' | 'contains'>;

/** Of a document or a pattern. Empty at the top. */
export function parentPathOf(path: string): string {
  return path.split('/').slice(0, -2).join('/');
}

/** The same for a pattern and for all its documents. */
export function collectionIdsIn(path: string): string {
  return path
    .split('/')
    .filter((_, index) => index % 2 === 0)
    .join('/');
}

export function idsInPath(path: string): string[] {
  return path.split('/').filter((_, index) => index % 2 === 1);
}

/** `collection('posts/{postId}').of<PostDoc>()` */
export function collection<Pattern extends string>(
  pattern: Pattern,
): { of: <Data>(traits?: Traits) => Collection<Data, Pattern> } {
  return { of: <Data>(traits?: Traits) => new Collection<Data, Pattern>(pattern, traits) };
}
