import { writeAll } from './bulk';
import { storedFiles } from './uploads';

/**
 * For a long preparation that many tests share. The first world goes through `prepare`, which must
 * end settled and return plain data. Later ones get a copy of its documents, files, timers, clock and accounts.
 */
export function reusableScene(prepare) {
  let saved;
  return async (world) => {
    if (saved) await restore(world, saved);
    else saved = await save(world, await prepare(world));
    return structuredClone(saved.result);
  };
}

async function save(world, result) {
  const { observer, pump, clock, claims, phones } = world;
  const timers = pump.tasks.filter(({ payload }) => payload.due !== undefined);
  expect([...pump.events, ...pump.tasks]).toEqual(timers);
  const writes = [...world.writes];
  const found = await observer.getAll(...[...new Set(writes)].map((path) => observer.doc(path)));
  const documents = found.filter(({ exists }) => exists);
  const accounts = structuredClone({ claims, phones });
  const files = await Promise.all(
    (await storedFiles(world)).map(async (name) => [
      name,
      await world.services.files.read(name, 1e6),
    ]),
  );
  return {
    result,
    documents,
    files,
    writes,
    timers: structuredClone(timers),
    micros: clock.micros,
    accounts,
  };
}

async function restore(world, { documents, files, writes, timers, micros, accounts }) {
  // The documents' links still lead to the first world's files.
  for (const [name, content] of files)
    await world.services.files.write(name, content, { contentType: 'image/webp', token: 'copy' });
  await writeAll(
    world.observer,
    documents.map((doc) => [doc.ref.path, doc.data()]),
  );
  world.writes.push(...writes);
  world.pump.tasks.push(...structuredClone(timers));
  world.clock.micros = micros;
  Object.assign(world, structuredClone(accounts));
}
