import { EventEmitter } from 'node:events';
import type { Readable } from 'node:stream';
import { Timestamp, type Firestore } from 'firebase-admin/firestore';
import { bill, type WireQuery } from './billing';

export interface Written {
  path: string;
  at: Timestamp;
  isDelete: boolean;
  /** The document, if the write shows that it was new and all that it holds. */
  created: object | undefined;
}

export type Traffic = EventEmitter<{
  request: [method: string, message: Message];
  reply: [message: Message];
  query: [query: WireQuery];
  /** For each document that a transaction gets. */
  lock: [path: string];
  /** What a read is billed for. */
  reads: [count: number];
  /** For each document in a successful commit. */
  write: [write: Written];
  invocation: [];
}>;

interface WireWrite {
  delete?: string;
  update?: { name: string };
  currentDocument?: { exists?: boolean };
  updateTransforms?: unknown[];
}

interface Message {
  writes?: WireWrite[];
  structuredQuery?: WireQuery;
  structuredAggregationQuery?: { structuredQuery: WireQuery };
  transaction?: unknown;
  newTransaction?: unknown;
  documents?: string[];
}

/** Private to the SDK, whose version is pinned. */
interface Transport {
  request: (
    method: string,
    message: Message,
    ...rest: unknown[]
  ) => Promise<{ commitTime?: { seconds?: string; nanos?: number } | null }>;
  requestStream: (
    method: string,
    isDuplex: boolean,
    message: Message,
    ...rest: unknown[]
  ) => Promise<Readable>;
}

/** Watches a real Firestore client's requests, and changes none of them. */
export function tap(db: Firestore, traffic: Traffic = new EventEmitter()): Traffic {
  const transport = db as unknown as Transport;
  const request = transport.request.bind(db);
  const requestStream = transport.requestStream.bind(db);

  transport.request = async (method, message, ...rest) => {
    traffic.emit('request', method, message);
    const response = await request(method, message, ...rest).finally(() =>
      traffic.emit('reply', message),
    );
    if (method !== 'commit') return response;
    const { seconds, nanos = 0 } = response.commitTime ?? {};
    for (const write of message.writes ?? []) {
      const { update, currentDocument, updateTransforms } = write;
      traffic.emit('write', {
        path: pathOf(write.delete ?? update?.name ?? ''),
        at: new Timestamp(Number(seconds), nanos),
        isDelete: Boolean(write.delete),
        created:
          currentDocument?.exists === false && !updateTransforms?.length ? update : undefined,
      });
    }
    return response;
  };

  transport.requestStream = async (method, isDuplex, message, ...rest) => {
    traffic.emit('request', method, message);
    const query = message.structuredQuery ?? message.structuredAggregationQuery?.structuredQuery;
    if (query) traffic.emit('query', query);
    if (message.transaction ?? message.newTransaction) {
      for (const name of message.documents ?? []) traffic.emit('lock', pathOf(name));
    }
    const stream = await requestStream(method, isDuplex, message, ...rest);
    // The SDK hands the stream over once its first message has arrived.
    traffic.emit('reply', message);
    if (traffic.listenerCount('reads') > 0)
      bill(stream, query, (count) => traffic.emit('reads', count));
    return stream;
  };

  return traffic;
}

export function pathOf(name: string): string {
  return name.slice(name.indexOf('/documents/') + '/documents/'.length);
}

export type Usage = Record<'reads' | 'writes' | 'deletes' | 'invocations' | 'roundTrips', number>;

/** What `work` is billed for, and its longest chain of requests that waited for one another. */
export async function meter(traffic: Traffic, work: () => unknown): Promise<Usage> {
  const usage = { reads: 0, writes: 0, deletes: 0, invocations: 0, roundTrips: 0 };
  const depths = new Map<Message, number>();
  const listeners = Object.entries({
    reads: (count: number) => (usage.reads += count),
    write: ({ isDelete }: Written) => usage[isDelete ? 'deletes' : 'writes']++,
    invocation: () => usage.invocations++,
    request: (_method: string, message: Message) => depths.set(message, usage.roundTrips + 1),
    reply: (message: Message) =>
      (usage.roundTrips = Math.max(usage.roundTrips, depths.get(message) ?? 0)),
  });
  const emitter = traffic as EventEmitter;
  for (const [event, listener] of listeners) emitter.on(event, listener);
  try {
    await work();
  } finally {
    for (const [event, listener] of listeners) emitter.off(event, listener);
  }
  return usage;
}
