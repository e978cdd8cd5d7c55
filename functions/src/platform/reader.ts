import DataLoader from 'dataloader';
import {
  FieldPath,
  type Firestore,
  type Query,
  type Transaction as NativeTransaction,
} from 'firebase-admin/firestore';
import { Collection, type Doc, type FieldOf, type Selection } from './collection';

export interface Row<Data> extends Doc<Data> {
  readonly id: string;
  readonly data: Data;
}

export interface Scan<Data> {
  limit: number;
  /** Rows sort by this field and then by path, or by path alone. */
  orderBy?: [field: FieldOf<Data>, direction: 'asc' | 'desc'];
  after?: { path: string; value?: unknown };
}

/** Gets documents and nothing else, so that a query per item can't be written by accident. */
export type Documents = Pick<Reader, 'get'>;

/** Typed reads. Gets that start together, as in one `Promise.all`, share one round trip. */
export class Reader {
  private readonly batch = new DataLoader((paths: readonly string[]) => this.getAll(paths), {
    cache: false,
  });

  constructor(
    protected readonly db: Firestore,
    private readonly within?: NativeTransaction,
  ) {}

  get<Data>(doc: Doc<Data>): Promise<Data | undefined> {
    return this.batch.load(doc.path) as Promise<Data | undefined>;
  }

  find<Data>(selection: Selection<Data>, scan: Scan<Data>): Promise<Row<Data>[]> {
    return this.run(this.query(selection, scan));
  }

  /** `find` without downloading the documents' fields. */
  findIds<Data>(selection: Selection<Data>, scan: Scan<Data>): Promise<Row<unknown>[]> {
    return this.run(this.query(selection, scan).select());
  }

  private async getAll(paths: readonly string[]): Promise<unknown[]> {
    const refs = [...new Set(paths)].map((path) => this.db.doc(path));
    const snapshots = await (this.within ?? this.db).getAll(...refs);
    const byPath = new Map(snapshots.map((snapshot) => [snapshot.ref.path, snapshot.data()]));
    return paths.map((path) => byPath.get(path));
  }

  private async run<Data>(query: Query): Promise<Row<Data>[]> {
    const { docs } = await (this.within ? this.within.get(query) : query.get());
    return docs.map((doc) => ({ id: doc.id, path: doc.ref.path, data: doc.data() as Data }));
  }

  private query<Data>(selection: Selection<Data>, { limit, orderBy, after }: Scan<Data>): Query {
    let query: Query =
      selection.path === null
        ? this.db.collectionGroup(new Collection(selection.pattern).name)
        : this.db.collection(selection.path);
    for (const { field, comparison, value } of selection.filters) {
      query = query.where(field, comparison, value);
    }
    if (orderBy) query = query.orderBy(...orderBy);
    query = query.orderBy(FieldPath.documentId(), orderBy?.[1]);
    if (after) query = query.startAfter(...(orderBy ? [after.value] : []), this.db.doc(after.path));
    return query.limit(limit);
  }
}
