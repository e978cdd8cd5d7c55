import {
  FieldValue,
  type DocumentData,
  type DocumentReference,
  type Timestamp,
  type Transaction as NativeTransaction,
} from 'firebase-admin/firestore';
import type { Doc } from './collection';
import { Reader, type Connection } from './reader';

/** The SDK refused a write's data or address. Trying again cannot help. */
export class InvalidWrite extends Error {}

interface Peeked {
  fields: string[];
  lastUpdateTime: Timestamp | undefined;
  /** What this transaction has `set` since. */
  written?: unknown;
}

/**
 * Typed writes, applied together or not at all. There are three ways to read:
 *
 * - `get` and `find` lock, so what they return is still true at the commit.
 * - `peek` takes no lock. If the transaction writes that document and it has changed since, the
 *   transaction runs again. That costs no round trip of its own, and cannot deadlock.
 * - `unlocked` promises nothing about the time of the commit.
 */
export class Transaction extends Reader {
  private readonly peeked = new Map<string, Peeked>();
  private readonly deleted = new Set<string>();
  private writes: { path: string; apply: (ref: DocumentReference) => void; updated?: object }[] =
    [];

  constructor(
    connection: Connection,
    private readonly native: NativeTransaction,
    readonly unlocked = new Reader(connection, { remember: true }),
  ) {
    super(connection, { route: (read) => read(native) });
  }

  get writtenPaths(): string[] {
    return this.writes.map(({ path }) => path);
  }

  newId(): string {
    return this.connection.db.collection('ids').doc().id;
  }

  /** Sees what this transaction has `set` after an earlier peek, so calls can share one. */
  async peek<Data>(doc: Doc<Data>): Promise<Data | undefined> {
    const written = this.peeked.get(doc.path)?.written;
    if (written) return written as Data;
    const data = await this.unlocked.get(doc);
    const lastUpdateTime = await this.unlocked.updateTime(doc);
    this.peeked.set(doc.path, { fields: Object.keys(data ?? {}), lastUpdateTime });
    return data;
  }

  /** A `peek` that finds nothing, without the read. If `set` proves it wrong, the transaction runs again. */
  presumeAbsent({ path }: Doc): void {
    this.peeked.set(path, { fields: [], lastUpdateTime: undefined });
  }

  /** If the document exists by the time of the commit, the whole transaction runs again. */
  create<Data>(doc: Doc<Data>, data: NoInfer<Data>): void {
    this.write(doc, (ref) => this.native.create(ref, data as DocumentData));
  }

  set<Data>(doc: Doc<Data>, data: NoInfer<Data>): void {
    const peeked = this.peeked.get(doc.path);
    if (!peeked) {
      this.write(doc, (ref) => this.native.set(ref, data as DocumentData));
      return;
    }
    if (peeked.written) this.writes = this.writes.filter(({ path }) => path !== doc.path);
    peeked.written = data;
    if (!peeked.lastUpdateTime) this.create(doc, data);
    else {
      // Only an update can carry a condition.
      const cleared = Object.fromEntries(peeked.fields.map((name) => [name, FieldValue.delete()]));
      this.change(doc, { ...cleared, ...data });
    }
  }

  /** Replaces fields, named by dotted paths. If the document is gone, the transaction runs again. */
  update<Data>(doc: Doc<Data>, fields: Partial<NoInfer<Data>>): void {
    // As when one job of a page has swept the rows that another marks. Firestore would refuse both.
    if (!this.deleted.has(doc.path)) this.change(doc, fields);
  }

  private change(doc: Doc, fields: object): void {
    const condition = this.conditionOn(doc) ?? { exists: true };
    // A second write would be checked against the first, and so fail its condition.
    const earlier = this.writes.findLast(({ path }) => path === doc.path)?.updated;
    const updated: DocumentData = Object.assign(earlier ?? {}, fields);
    if (earlier) return;
    this.writes.push({
      path: doc.path,
      updated,
      apply: (ref) => this.native.update(ref, updated, condition),
    });
  }

  /** Merges maps into a document, creating it if need be. An `increment` adds without reading. */
  merge(doc: Doc, data: DocumentData): void {
    this.write(doc, (ref) => this.native.set(ref, data, { merge: true }));
  }

  delete(doc: Doc): void {
    const condition = this.conditionOn(doc);
    if (this.peeked.has(doc.path) && !condition) return;
    this.write(doc, (ref) => this.native.delete(ref, condition));
    this.deleted.add(doc.path);
  }

  /** `work` shares the unlocked reads. Its writes join this transaction's only if it succeeds. */
  async apart<Result>(work: (tx: Transaction) => Promise<Result>): Promise<Result> {
    const part = new Transaction(this.connection, this.native, this.unlocked);
    const result = await work(part);
    this.writes.push(...part.writes);
    return result;
  }

  /** Hands the writes to the SDK, which takes them only after the last locking read. */
  flush(): void {
    for (const { path, apply } of this.writes) {
      try {
        apply(this.connection.db.doc(path));
      } catch (cause) {
        throw new InvalidWrite(`${path} cannot be written: ${String(cause)}`, { cause });
      }
    }
  }

  private conditionOn({ path }: Doc): { lastUpdateTime: Timestamp } | undefined {
    const lastUpdateTime = this.peeked.get(path)?.lastUpdateTime;
    return lastUpdateTime && { lastUpdateTime };
  }

  private write({ path }: Doc, apply: (ref: DocumentReference) => void): void {
    this.deleted.delete(path);
    this.writes.push({ path, apply });
  }
}
