// Copies a database out of a backend and into one, with the events and tasks that were waiting.
import { createWorld } from '../../support/world';

/** The data of every document by its path, whether or not a feature declares its collection. */
export async function documentsOf({ observer, projectId }) {
  // A query without a collection's name finds all documents. The SDK has no public way to ask it.
  const root = `projects/${projectId}/databases/(default)/documents`;
  const response = await fetch(
    `http://${process.env.FIRESTORE_EMULATOR_HOST}/v1/${root}:runQuery`,
    {
      method: 'POST',
      headers: { authorization: 'Bearer owner' },
      body: JSON.stringify({ structuredQuery: { from: [{ allDescendants: true }] } }),
    },
  );
  if (!response.ok) throw new Error(`The emulator listed no documents: ${await response.text()}`);
  const refs = (await response.json())
    .filter(({ document }) => document)
    .map(({ document }) => observer.doc(document.name.slice(root.length + 1)));
  return Object.fromEntries((await observer.getAll(...refs)).map((d) => [d.ref.path, d.data()]));
}

/** Fills a backend with a recorded database. No event fires, and its clock stands still. */
async function restore(backend, { documents, claims, phones, micros }) {
  const entries = Object.entries(documents);
  while (entries.length > 0) {
    const batch = backend.observer.batch();
    for (const [path, data] of entries.splice(0, 500)) batch.set(backend.observer.doc(path), data);
    await batch.commit();
  }
  for (const [userId, held] of claims) backend.claims.set(userId, held);
  for (const [userId, phone] of phones) backend.phones.set(userId, phone);
  // So that no answer depends on how often the code reads the time.
  Object.assign(backend.clock, { micros, stepMicros: 0 });
  return backend;
}

/** Today's code, just deployed over a recorded database. Its settings may not be the reference's. */
export const deployOver = (database) => restore(createWorld({ features: ['all'] }), database);

/** Hands over the recorded events and tasks, and then delivers all that they cause. */
export async function finishWaitingWork(backend, { waiting }) {
  const { engine, services } = backend;
  for (const event of waiting.events) await engine.onEvent(services, event);
  for (const shard of waiting.shards) await engine.onShard(services, shard);
  for (const task of waiting.tasks) await engine.onTask(services, task);
  await backend.settle();
}

export const collectionOf = (path) => path.split('/').at(-2);

/** The paths of counter shards, and of the facts whose jobs are not done. */
export function unfinishedIn(documents) {
  const within = (name) =>
    Object.entries(documents).filter(([path]) => collectionOf(path) === name);
  return {
    shards: within('shards').map(([path]) => path),
    jobs: within('receipts').flatMap(([, { owed, fact }]) => (owed.length > 0 ? [fact] : [])),
  };
}

/** The number of documents in each collection. */
export function census(documents) {
  const counts = {};
  for (const name of Object.keys(documents).map(collectionOf))
    counts[name] = (counts[name] ?? 0) + 1;
  return counts;
}
