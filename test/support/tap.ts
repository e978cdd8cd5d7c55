import { EventEmitter } from 'node:events';
import { Timestamp } from 'firebase-admin/firestore';

/**
 * Watches a real Firestore client's requests, and changes none of them. Emits `request` for each
 * round trip, `query` for each query, `lock` for each document that a transaction gets, and
 * `write` for each document in a successful commit.
 */
export function tap(db) {
  const traffic = new EventEmitter();
  const request = db.request.bind(db);
  const requestStream = db.requestStream.bind(db);

  db.request = async (method, message, ...rest) => {
    traffic.emit('request', method);
    const response = await request(method, message, ...rest);
    if (method !== 'commit') return response;
    for (const write of message.writes ?? []) {
      const path = pathOf(write.delete ?? write.update.name);
      const { seconds, nanos } = response.commitTime;
      traffic.emit('write', { path, at: new Timestamp(Number(seconds), nanos ?? 0) });
    }
    return response;
  };

  db.requestStream = (method, bidirectional, message, ...rest) => {
    traffic.emit('request', method);
    if (method === 'runQuery') traffic.emit('query', message.structuredQuery);
    if (message.transaction ?? message.newTransaction) {
      for (const name of message.documents ?? []) traffic.emit('lock', pathOf(name));
    }
    return requestStream(method, bidirectional, message, ...rest);
  };

  return traffic;
}

function pathOf(name) {
  return name.slice(name.indexOf('/documents/') + '/documents/'.length);
}
