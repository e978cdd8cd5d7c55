// Everything that Vic can ask for. Each finding is `{ source, label }`: what showed him which marker.
import { isReadHandler } from '../../functions/src/platform/handler';
import { inGroupsOf } from '../../functions/src/testing/deliveries';
import { inputsFor } from './calls';
import { labelsIn } from './marker';

const viewerId = 'vic-id';

export const operationsOf = ({ all }) =>
  all.flatMap(({ name, handlers }) =>
    Object.entries(handlers).map(([op, handler]) => ({
      name: `${name}.${op}`,
      isRead: isReadHandler(handler),
    })),
  );

/** A refusal is an answer too. A failure is not. */
export function answerTo(call) {
  return call.then(
    (result) => ({ result }),
    (error) => {
      if (!error.details?.reason || error.code === 'internal') throw error;
      return { refusal: { code: error.code, message: error.message, ...error.details } };
    },
  );
}

export async function storedDocuments(world) {
  const { observer, writes } = world;
  const found = await observer.getAll(...[...new Set(writes)].map((path) => observer.doc(path)));
  return new Map(found.filter(({ exists }) => exists).map((doc) => [doc.ref.path, doc.data()]));
}

/** Every operation with every input. `answered` has those that gave a result at least once. */
export async function callEverything(world, things) {
  const findings = [];
  const answered = new Set();
  const call = async (viewer, { name, input }) => {
    const [feature, op] = name.split('.');
    const answer = await answerTo(viewer[feature][op](input));
    if (answer.result !== undefined) answered.add(name);
    findings.push(...labelsIn(answer).map((label) => ({ source: name, label })));
    const cursor = answer.result?.cursor;
    if (cursor) await call(viewer, { name, input: { ...input, cursor } });
  };
  const calls = operationsOf(world.features).flatMap((operation) =>
    inputsFor(operation.name, things, operation).map((input) => ({ ...operation, input })),
  );

  const viewer = world.onAnotherInstance({ id: viewerId });
  for (const some of inGroupsOf(8)(calls.filter(({ isRead }) => isRead)))
    await Promise.all(some.map((one) => call(viewer, one)));

  // Each write is taken back, or it could undo the reason, or remove what a later one would leak.
  const before = await storedDocuments(world);
  const { events, tasks } = world.pump;
  const [eventCount, taskCount] = [events.length, tasks.length];
  let writer = viewer;
  for (const one of calls.filter(({ isRead }) => !isRead)) {
    const written = world.writes.length;
    await call(writer, one);
    const paths = [...new Set(world.writes.splice(written))];
    if (paths.length === 0) continue;
    await restore(world.observer, paths, before);
    writer = world.onAnotherInstance(viewer);
  }
  events.splice(eventCount);
  tasks.splice(taskCount);
  world.removedAccounts.delete(viewerId);
  return { findings, answered };
}

function restore(db, paths, before) {
  const batch = db.batch();
  for (const path of paths) {
    if (before.has(path)) batch.set(db.doc(path), before.get(path));
    else batch.delete(db.doc(path));
  }
  return batch.commit();
}

/** Asks for each document that has a marker: by its path, and by queries. */
export async function readEverything(world, db) {
  const marked = [...(await storedDocuments(world))].filter((doc) => labelsIn(doc).length > 0);
  const findings = [];
  const read = async (path, request) => {
    const found = await request.catch((error) => {
      if (error.code !== 'permission-denied') throw error;
    });
    for (const doc of found?.docs ?? (found ? [found] : [])) {
      const source = `a direct read of ${path.split('/').at(-2)}`;
      findings.push(...labelsIn([doc.ref.path, doc.data()]).map((label) => ({ source, label })));
    }
  };
  for (const some of inGroupsOf(8)(marked)) {
    await Promise.all(
      some.flatMap(([path, data]) =>
        [db.doc(path), ...queriesFor(db, path, data)].map((request) => read(path, request.get())),
      ),
    );
  }
  return findings;
}

/** Rules allow a query for what its filters prove. None that finds this document proves more. */
function queriesFor(db, path, data) {
  const filters = Object.entries(data).flatMap(([field, value]) => {
    if (Array.isArray(value))
      return value.includes(viewerId) ? [[field, 'array-contains', viewerId]] : [];
    return typeof value === 'object' ? [] : [[field, '==', value]];
  });
  const { parent } = db.doc(path);
  return [parent, db.collectionGroup(parent.id)].map((all) =>
    filters.reduce((query, filter) => query.where(...filter), all).limit(100),
  );
}
