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

interface PendingWrite {
  path: string;
  apply: (ref: DocumentReference, fields: DocumentData) => void;
  /** A deletion has none. */
  fields?: DocumentData;
  isUpdate?: boolean;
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
  readonly createdPaths = new Set<string>();
  private readonly peeked = new Map<string, Peeked>();
  private readonly deleted = new Set<string>();
  private writes: PendingWrite[] = [];
  private chosenId: string | undefined;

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
    return this.takeChosenId() ?? this.connection.db.collection('ids').doc().id;
  }

  /** The next `newId` gives this. */
  chooseId(id: string | undefined): void {
    this.chosenId = id;
  }

  /** `undefined` once it has been given out. */
  takeChosenId(): string | undefined {
    const id = this.chosenId;
    this.chosenId = undefined;
    return id;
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
    this.createdPaths.add(doc.path);
    this.write(doc, data, (ref, fields) => this.native.create(ref, fields));
  }

  set<Data>(doc: Doc<Data>, data: NoInfer<Data>): void {
    const peeked = this.peeked.get(doc.path);
    if (!peeked) {
      this.write(doc, data, (ref, fields) => this.native.set(ref, fields));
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
    this.requireWritable(doc);
    const condition = this.conditionOn(doc) ?? { exists: true };
    // A second write would be checked against the first, and so fail its condition.
    const earlier = this.lastWriteTo(doc);
    if (earlier?.isUpdate) earlier.fields = { ...earlier.fields, ...fields };
    else {
      this.writes.push({
        path: doc.path,
        fields,
        isUpdate: true,
        apply: (ref, updated) => this.native.update(ref, updated, condition),
      });
    }
  }

  /** A document as this transaction's last write leaves it. Fields that Firestore works out stay as they were. */
  preview(doc: Doc, before: object | undefined): object | undefined {
    const { fields, isUpdate } = this.lastWriteTo(doc) ?? {};
    const plain = Object.entries(fields ?? {}).filter(
      ([, value]) => !(value instanceof FieldValue),
    );
    return fields && { ...(isUpdate && before), ...Object.fromEntries(plain) };
  }

  /** Adds to a list in a document that this transaction writes, within that write. */
  append(doc: Doc, field: string, values: string[]): void {
    const write = this.lastWriteTo(doc);
    if (!write?.fields) return;
    const list: unknown = write.fields[field];
    const longer = Array.isArray(list)
      ? [...new Set([...(list as unknown[]), ...values])]
      : FieldValue.arrayUnion(...values);
    write.fields = { ...write.fields, [field]: longer };
  }

  /** Merges maps into a document, creating it if need be. An `increment` adds without reading. */
  merge(doc: Doc, data: DocumentData): void {
    this.write(doc, data, (ref, fields) => this.native.set(ref, fields, { merge: true }));
  }

  delete(doc: Doc): void {
    const condition = this.conditionOn(doc);
    if (this.peeked.has(doc.path) && !condition) return;
    this.writes.push({ path: doc.path, apply: (ref) => this.native.delete(ref, condition) });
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
    for (const { path, fields, apply } of this.writes) {
      try {
        apply(this.connection.db.doc(path), fields ?? {});
      } catch (cause) {
        throw new InvalidWrite(`${path} cannot be written: ${String(cause)}`, { cause });
      }
    }
  }

  private conditionOn({ path }: Doc): { lastUpdateTime: Timestamp } | undefined {
    const lastUpdateTime = this.peeked.get(path)?.lastUpdateTime;
    return lastUpdateTime && { lastUpdateTime };
  }

  /** The audit, the export and the deletion of an account would all pass it over. */
  private requireWritable({ path }: Doc): void {
    if (this.connection.mayWrite?.(path) !== false) return;
    throw new InvalidWrite(
      `${path} cannot be written: no feature lists its collection under "collections".`,
    );
  }

  private lastWriteTo(doc: Doc): PendingWrite | undefined {
    return this.writes.findLast(({ path }) => path === doc.path);
  }

  private write({ path }: Doc, data: unknown, apply: PendingWrite['apply']): void {
    this.requireWritable({ path });
    this.deleted.delete(path);
    this.writes.push({ path, fields: data as DocumentData, apply });
  }
}
