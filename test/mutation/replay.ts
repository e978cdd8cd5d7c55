// Records each rules test's direct requests, with the database as it then was. After the test, it
// repeats them under each mutant that is still alive. A different answer kills the mutant.
import firebase from 'firebase/compat/app';
import { ruledWorldHooks } from '../support/rules';
import { tap } from '../../functions/src/testing/tap';
import { emulatorOf } from './emulator';
import { mutants, rules } from './mutants';
import { readKills, saveKills } from './progress';

ruledWorldHooks.push((world) => {
  const emulator = emulatorOf(world.projectId);
  const scenes = record(world, emulator);
  return () => tryMutants(emulator, scenes);
});

/** A test can't always tell an empty result from a denial, so neither counts as getting through. */
const getsThrough = (answer) =>
  answer.then(
    (result) => !result?.empty && result?.exists !== false,
    (error) => (error.code === 'permission-denied' ? false : Promise.reject(error)),
  );

/** A scene is a state of the database, and the requests that met it. */
function record(world, emulator) {
  const scenes = [];
  let scene;
  const endScene = () => (scene = undefined);
  for (const traffic of [world.traffic, tap(world.observer)]) traffic.on('write', endScene);

  function watch({ prototype }, method, kindOf) {
    const original = prototype[method];
    jest.spyOn(prototype, method).mockImplementation(async function (...args) {
      if (!scene) scenes.push((scene = { documents: emulator.dump(), requests: [] }));
      const { documents, requests } = scene;
      await documents;
      const send = () => original.apply(this, args);
      const answer = send();
      const request = { send, kind: kindOf(this), passed: await getsThrough(answer) };
      requests.push(request);
      if (hasWritten(request, request.passed)) endScene();
      return answer;
    });
  }

  const { DocumentReference, Query } = firebase.firestore;
  watch(DocumentReference, 'get', ({ parent }) => `get ${parent.id}`);
  for (const method of ['set', 'update', 'delete'])
    watch(DocumentReference, method, ({ parent }) => `write ${parent.id}`);
  // Private to the SDK, whose version is pinned.
  watch(
    Query,
    'get',
    ({ _delegate: { _query: query } }) =>
      `list ${query.collectionGroup ?? query.path.lastSegment()}`,
  );
  return scenes;
}

/** The SDK would repeat a request for ever if it crashed the emulator. */
function inTime(answer) {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error('The emulator gives no answer.')), 10_000);
    answer.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

const hasWritten = ({ kind }, passed) => passed && kind.startsWith('write');

/** A mutant changes nothing if its condition was never reached, or always had the mutant's value. */
function mayDiffer({ start, end, value }, coverage) {
  const around = coverage.filter(
    ({ sourcePosition: { currentOffset, endOffset } }) => currentOffset >= start && endOffset < end,
  );
  const size = ({ sourcePosition }) => sourcePosition.endOffset - sourcePosition.currentOffset;
  const [widest] = around.sort((a, b) => size(b) - size(a));
  if (!widest) return true;
  // The other entries are for the times that it was skipped, or waited for a document.
  const isError = (seen) => seen.undefined?.causeMessage !== undefined;
  return (widest.values ?? []).some(
    ({ value: seen }) => seen.boolValue === !value || isError(seen),
  );
}

async function tryMutants(emulator, scenes) {
  if (scenes.length === 0) return;
  const [kills, coverage] = [readKills(), await emulator.coverage()];
  const suspects = mutants.filter((mutant) => mayDiffer(mutant, coverage));

  for (const scene of scenes) {
    const requestsFor = (mutant) => scene.requests.filter(mutant.mayChange);
    const alive = suspects.filter(
      (mutant) => !kills[mutant.name] && requestsFor(mutant).length > 0,
    );
    if (alive.length === 0) continue;

    const documents = await scene.documents;
    await emulator.restore(documents);
    async function firstToDiffer(rulesText, requests) {
      await emulator.loadRules(rulesText);
      for (const request of requests) {
        const passed = await inTime(getsThrough(request.send()));
        if (hasWritten(request, passed)) await emulator.restore(documents);
        if (passed !== request.passed) return request;
      }
    }

    const killers = new Set();
    for (const mutant of alive) {
      const killer = await firstToDiffer(mutant.rules, requestsFor(mutant));
      if (!killer) continue;
      killers.add(killer);
      kills[mutant.name] = expect.getState().currentTestName;
    }
    // Or a flaw of the recording would pass for a kill.
    if (killers.size > 0) expect(await firstToDiffer(rules, killers)).toBeUndefined();
  }
  saveKills(kills);
}
