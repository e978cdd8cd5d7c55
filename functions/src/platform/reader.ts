import DataLoader from 'dataloader';
import type {
  DocumentSnapshot,
  Firestore,
  Query,
  Timestamp,
  Transaction as NativeTransaction,
} from 'firebase-admin/firestore';
import type { Doc, FieldOf, Selection } from './collection';
import { confirmAll } from './confirm';
import { inShares, pathsPerQuery, scanOf, valuesPerFilter, type Scan } from './query';

export interface Row<Data> extends Doc<Data> {
  readonly id: string;
  readonly data: Data;
}

/** The reads that are batched, so that a query per item can't be written by accident. */
export type Documents = Pick<Reader, 'get' | 'lookUp' | 'getIfAny' | 'confirm'>;

export interface Connection {
  db: Firestore;
  /** Told how many documents each read is billed for. */
  onRead?: (documents: number) => void;
  /** Told which documents each commit has written. */
  onCommit?: (paths: string[]) => void;
  /** Without it, any document may be written. */
  mayWrite?: (path: string) => boolean;
  /** Whether the transaction that these reads belong to is over. */
  hasEnded?: () => boolean;
}

/** Makes a read, inside a transaction or outside. */
export type Route = <Result extends { readTime?: Timestamp }>(
  read: (within?: NativeTransaction) => Promise<Result>,
) => Promise<Result>;

interface ReaderOptions {
  route?: Route;
  /** Each document is fetched once. */
  remember?: boolean;
}

/** Typed reads. Gets that start together, as in one `Promise.all`, share one round trip. */
export class Reader {
  private readonly batch: DataLoader<string, DocumentSnapshot | undefined>;
  private readonly queryBatches = new Map<string, DataLoader<string, unknown>>();
  /** With `remember`: the documents that have been asked for, and so cost nothing more. */
  private readonly known = new Set<string>();
  private readonly route: Route;

  constructor(
    protected readonly connection: Connection,
    private readonly options: ReaderOptions = {},
  ) {
    const route: Route = options.route ?? ((read) => read());
    this.route = (read) =>
      route((within) =>
        // Such as one branch of a `Promise.all` whose other has failed. The SDK would start a new
        // transaction for it, whose locks nothing would release.
        within && connection.hasEnded?.()
          ? Promise.reject(new Error('A locking read came after its transaction had ended.'))
          : read(within),
      );
    this.batch = new DataLoader((paths) => this.getAll(paths), {
      cache: options.remember ?? false,
      batchScheduleFn: afterOtherBatches,
    });
  }

  get db(): Firestore {
    return this.connection.db;
  }

  /** Fetches each document once. For one call that meets the same few again and again. */
  remembering(): Reader {
    const { connection, options } = this;
    return options.remember ? this : new Reader(connection, { ...options, remember: true });
  }

  /** Sees the database as it was at its own first read, without locks. Good for an hour. */
  atOneMoment(): Reader {
    let first: Promise<{ readTime?: Timestamp }> | undefined;
    return new Reader(this.connection, {
      route: async (read) => {
        if (first) {
          const { readTime } = await first;
          return this.connection.db.runTransaction(read, { readOnly: true, readTime });
        }
        const reading = read();
        first = reading;
        return reading;
      },
    });
  }

  async get<Data>(doc: Doc<Data>): Promise<Data | undefined> {
    return (await this.load(doc))?.data() as Data | undefined;
  }

  /** `get` for documents that are mostly absent. A batch is one query, billed for what it finds. */
  getIfAny<Data>(selection: Selection<Data>, doc: Doc<Data>): Promise<Data | undefined> {
    if (this.hasNoUseForQueries(doc)) return this.get(doc);
    return this.inBatch(['getIfAny', selection], doc.path, pathsPerQuery, async (among) => {
      if (among.length === 1) return Promise.all(among.map((path) => this.get<Data>({ path })));
      const query = scanOf(this.db, { ...selection, among }, { limit: among.length });
      const found = new Map((await this.run(query)).map((one) => [one.ref.path, one]));
      // Without a filter, the query has told as much as a get.
      if (this.options.remember && selection.filters.length === 0) {
        for (const path of among) this.batch.prime(path, found.get(path));
      }
      return among.map((path) => found.get(path)?.data() as Data | undefined);
    });
  }

  /**
   * `true` if the document is in the selection, which has one or two conditions. A batch of which
   * that holds costs one read. `false` settles nothing: `get` the document then.
   */
  async confirm<Data>(selection: Selection<Data>, doc: Doc<Data>): Promise<boolean> {
    if (this.hasNoUseForQueries(doc)) return false;
    return this.inBatch(['confirm', selection], doc.path, pathsPerQuery, async (paths) => {
      const moment = this.atOneMoment();
      const count = (among: string[]): Promise<number> =>
        moment.count({ ...selection, among }, { limit: among.length });
      const confirmed = paths.length === 1 ? [] : await confirmAll(paths, count);
      return paths.map((path) => confirmed.includes(path));
    });
  }

  /**
   * The one row that has this value in a field. For documents that are mostly absent: a batch is
   * one query, which is billed for what it finds, where `get` is billed for each miss too.
   */
  lookUp<Data>(
    selection: Selection<Data>,
    field: FieldOf<Data>,
    value: string,
  ): Promise<Data | undefined> {
    return this.inBatch(['lookUp', selection, field], value, valuesPerFilter, async (values) => {
      const filter = { field, comparison: 'in', value: values } as const;
      const narrowed = { ...selection, filters: [...selection.filters, filter] };
      const rows = await this.find(narrowed, { limit: values.length });
      return values.map((one) => rows.find(({ data }) => data[field as keyof Data] === one)?.data);
    });
  }

  /** When a document was last written, or `undefined` if there is none. */
  async updateTime(doc: Doc): Promise<Timestamp | undefined> {
    return (await this.load(doc))?.updateTime;
  }

  async find<Data>(selection: Selection<Data>, scan: Scan<Data>): Promise<Row<Data>[]> {
    const docs = await this.run(scanOf(this.db, selection, scan));
    return docs.map((doc) => ({ id: doc.id, path: doc.ref.path, data: doc.data() as Data }));
  }

  /** `find` without downloading the documents' fields. */
  findIds<Data>(selection: Selection<Data>, scan: Scan<Data>): Promise<Row<unknown>[]> {
    return this.find(selection, { ...scan, fields: [] });
  }

  /** Every row, `limit` at a time. */
  async *pages<Data>(selection: Selection<Data>, scan: Scan<Data>): AsyncGenerator<Row<Data>[]> {
    for (let { after } = scan; ;) {
      const rows = await this.find(selection, { ...scan, after });
      const last = rows.at(-1);
      if (last) yield rows;
      if (!last || rows.length < scan.limit) return;
      const value = scan.orderBy && last.data[scan.orderBy[0] as keyof Data];
      after = { path: last.path, value };
    }
  }

  /** Counts up to `limit` rows, through the index that `find` would use. */
  async count<Data>(selection: Selection<Data>, scan: Scan<Data>): Promise<number> {
    const query = scanOf(this.connection.db, selection, scan).count();
    const { count } = (await this.route((within) => within?.get(query) ?? query.get())).data();
    this.connection.onRead?.(Math.max(1, Math.ceil(count / 1000)));
    return count;
  }

  private async getAll(paths: readonly string[]): Promise<(DocumentSnapshot | undefined)[]> {
    const { db, onRead } = this.connection;
    const unique = [...new Set(paths)];
    const { docs } = await this.route(async (within) => {
      const found = await (within ?? db).getAll(...unique.map((path) => db.doc(path)));
      return { docs: found, readTime: found[0]?.readTime };
    });
    onRead?.(docs.length);
    const byPath = new Map(unique.map((path, at) => [path, docs[at]]));
    return paths.map((path) => byPath.get(path));
  }

  private load({ path }: Doc): Promise<DocumentSnapshot | undefined> {
    if (this.options.remember) this.known.add(path);
    return this.batch.load(path);
  }

  /** A reader with a route takes locks or keeps to one moment, and must do so for this document. */
  private hasNoUseForQueries({ path }: Doc): boolean {
    return this.options.route !== undefined || this.known.has(path);
  }

  /** Calls that start together and ask the same `question` share `answer`, which gets each key once. */
  private inBatch<Value>(
    question: unknown[],
    key: string,
    maxKeys: number,
    answer: (keys: string[]) => Promise<Value[]>,
  ): Promise<Value> {
    const name = JSON.stringify(question);
    const answerAll = async (keys: readonly string[]): Promise<unknown[]> => {
      const unique = [...new Set(keys)];
      const values = (await Promise.all(inShares(unique, maxKeys).map(answer))).flat();
      return keys.map((one) => values[unique.indexOf(one)]);
    };
    const loader =
      this.queryBatches.get(name) ??
      new DataLoader(answerAll, { cache: this.options.remember ?? false });
    this.queryBatches.set(name, loader);
    return loader.load(key) as Promise<Value>;
  }

  private async run(query: Query): Promise<DocumentSnapshot[]> {
    const { docs } = await this.route((within) => within?.get(query) ?? query.get());
    this.connection.onRead?.(Math.max(1, docs.length));
    return docs;
  }
}

/** One round later than a DataLoader's default, so that the gets which those fall back on can join. */
function afterOtherBatches(dispatch: () => void): void {
  const afterPromises = (next: () => void): void => {
    queueMicrotask(() => {
      process.nextTick(next);
    });
  };
  afterPromises(() => {
    afterPromises(dispatch);
  });
}
