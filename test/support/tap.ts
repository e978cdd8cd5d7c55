import { EventEmitter } from 'node:events';
import { Timestamp } from 'firebase-admin/firestore';

/**
 * Watches a real Firestore client's requests, and changes none of them. Emits `request` and `reply`
 * for each round trip, `query` for each query, `lock` for each document that a transaction gets,
 * `reads` with what a read is billed for, and `write` for each document in a successful commit.
 */
export function tap(db, traffic = new EventEmitter()) {
  const request = db.request.bind(db);
  const requestStream = db.requestStream.bind(db);

  db.request = async (method, message, ...rest) => {
    traffic.emit('request', method, message);
    const response = await request(method, message, ...rest).finally(() =>
      traffic.emit('reply', message),
    );
    if (method !== 'commit') return response;
    const { seconds, nanos } = response.commitTime ?? {};
    for (const write of message.writes ?? []) {
      const path = pathOf(write.delete ?? write.update.name);
      const at = new Timestamp(Number(seconds), nanos ?? 0);
      traffic.emit('write', {
        path,
        at,
        isDelete: Boolean(write.delete),
        created: createdBy(write),
      });
    }
    return response;
  };

  db.requestStream = async (method, bidirectional, message, ...rest) => {
    traffic.emit('request', method, message);
    const query = message.structuredQuery ?? message.structuredAggregationQuery?.structuredQuery;
    if (query) traffic.emit('query', query);
    if (message.transaction ?? message.newTransaction) {
      for (const name of message.documents ?? []) traffic.emit('lock', pathOf(name));
    }
    const stream = await requestStream(method, bidirectional, message, ...rest);
    // The SDK hands the stream over once its first message has arrived.
    traffic.emit('reply', message);
    if (traffic.listenerCount('reads') > 0) bill(stream, traffic, query);
    return stream;
  };

  return traffic;
}

/** The document, if the write shows that it was new and all that it holds. */
function createdBy({ update, currentDocument, updateTransforms }) {
  return currentDocument?.exists === false && !updateTransforms?.length ? update : undefined;
}

/** Firestore's pricing: a filter by name is a range, and beside any range so is each sort field. */
export function hasSeveralRanges({ where, orderBy = [] }) {
  const conditionsOf = (filter) =>
    filter.compositeFilter?.filters.flatMap(conditionsOf) ??
    filter.fieldFilter ??
    filter.unaryFilter;
  const isRange = ({ field, op }) => field.fieldPath === '__name__' || /THAN|NOT/.test(op);
  const ranges = [where ? conditionsOf(where) : []].flat().filter(isRange);
  const sorts = orderBy.filter(({ field }) => field.fieldPath !== '__name__');
  return (
    ranges.length > 0 && new Set([...ranges, ...sorts].map(({ field }) => field.fieldPath)).size > 1
  );
}

/**
 * A read for each document asked for or found, and for an empty query. A count, and a query with several
 * ranges, cost one per 1,000 index entries. The emulator doesn't tell those, so each match stands for one.
 */
function bill(stream, traffic, query) {
  let documents = 0;
  if (query) traffic.emit('reads', 1);
  const billsEntries = query && hasSeveralRanges(query);
  stream.on('data', ({ found, missing, document, result }) => {
    if (document && billsEntries && documents % 1000 === 0) traffic.emit('reads', 1);
    if (found || missing || (document && documents++ > 0)) traffic.emit('reads', 1);
    for (const { integerValue } of Object.values(result?.aggregateFields ?? {})) {
      traffic.emit('reads', Math.max(0, Math.ceil(Number(integerValue) / 1000) - 1));
    }
  });
}

export function pathOf(name) {
  return name.slice(name.indexOf('/documents/') + '/documents/'.length);
}

/** What `work` is billed for, and its longest chain of requests that waited for one another. */
export async function meter(traffic, work) {
  const usage = { reads: 0, writes: 0, deletes: 0, invocations: 0, roundTrips: 0 };
  const depths = new Map();
  const listeners = Object.entries({
    reads: (count) => (usage.reads += count),
    write: ({ isDelete }) => usage[isDelete ? 'deletes' : 'writes']++,
    invocation: () => usage.invocations++,
    request: (_, message) => depths.set(message, usage.roundTrips + 1),
    reply: (message) => (usage.roundTrips = Math.max(usage.roundTrips, depths.get(message) ?? 0)),
  });
  for (const [event, listener] of listeners) traffic.on(event, listener);
  try {
    await work();
  } finally {
    for (const [event, listener] of listeners) traffic.off(event, listener);
  }
  return usage;
}
