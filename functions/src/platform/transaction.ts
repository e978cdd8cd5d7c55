import {
  FieldValue,
  type DocumentData,
  type Firestore,
  type Transaction as NativeTransaction,
} from 'firebase-admin/firestore';
import type { Doc } from './collection';
import { Reader } from './reader';

/** Typed writes, applied together or not at all. Its reads lock, and come before its writes. */
export class Transaction extends Reader {
  constructor(
    db: Firestore,
    private readonly native: NativeTransaction,
  ) {
    super(db, native);
  }

  /** If the document exists by the time of the commit, the whole transaction runs again. */
  create<Data>(doc: Doc<Data>, data: NoInfer<Data>): void {
    this.native.create(this.db.doc(doc.path), data as DocumentData);
  }

  set<Data>(doc: Doc<Data>, data: NoInfer<Data>): void {
    this.native.set(this.db.doc(doc.path), data as DocumentData);
  }

  /** Replaces top-level fields. If the document is gone, the whole transaction runs again. */
  update<Data>(doc: Doc<Data>, fields: Partial<NoInfer<Data>>): void {
    this.native.update(this.db.doc(doc.path), fields as DocumentData);
  }

  /** Adds to numbers, named by dotted paths, without reading them. Never creates the document. */
  increment(doc: Doc, amounts: Record<string, number>): void {
    this.update(doc, increments(amounts));
  }

  /** Adds to top-level numbers without reading them, and creates the document if need be. */
  incrementOrCreate(doc: Doc, amounts: Record<string, number>): void {
    this.native.set(this.db.doc(doc.path), increments(amounts), { merge: true });
  }

  delete(doc: Doc): void {
    this.native.delete(this.db.doc(doc.path));
  }
}

function increments(amounts: Record<string, number>): Record<string, FieldValue> {
  return Object.fromEntries(
    Object.entries(amounts).map(([field, by]) => [field, FieldValue.increment(by)]),
  );
}
