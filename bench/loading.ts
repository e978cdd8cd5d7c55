// What every cold start pays: loading the functions, and then their first call.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildBackend } from '../cli/build';
import { loadProject } from '../cli/project';
import { repoRoot } from '../test/support/sandbox';
import { atMost, inRounds, median, spread } from './tools';

let starts = 0;

/** `firstCall` is the source of a function that stores a new user, and gives their id. */
function coldStart(modules, firstCall) {
  const userId = `sample${starts++}`;
  const script = `
    const start = performance.now();
    const [first] = ${JSON.stringify(modules)}.map((name) => require(name));
    const loaded = performance.now() - start;
    (${firstCall})(first, '${userId}').then((id) => {
      console.log(JSON.stringify({ id, loaded, answered: performance.now() - start }));
      process.exit();
    });`;
  const env = { ...process.env, GCLOUD_PROJECT: 'demo-loading', FUNCTIONS_EMULATOR: 'true' };
  const output = execFileSync(process.execPath, ['--eval', script], { cwd: repoRoot, env });
  const result = JSON.parse(String(output).trim().split('\n').at(-1));
  assert.equal(result.id, userId);
  return result;
}

const createProfile = `async ({ hearth }, uid) => {
  const data = { op: 'profiles.create', handle: uid, displayName: 'Sample' };
  return (await hearth.run({ data, auth: { uid }, rawRequest: { headers: {} } })).id;
}`;

const bareWrite = `async (_, uid) => {
  const app = require('firebase-admin/app').initializeApp({ projectId: process.env.GCLOUD_PROJECT });
  const doc = require('firebase-admin/firestore').getFirestore(app).doc('plainUsers/' + uid);
  await doc.create({ handle: uid });
  return doc.id;
}`;

export async function measureLoading() {
  const bundle = join(repoRoot, 'functions/lib/index.js');
  await buildBackend(loadProject(repoRoot));
  // The baseline loads only those parts of the SDKs that the functions use.
  const required = readFileSync(bundle, 'utf8').matchAll(/require\("(firebase-[^"]+)"\)/g);
  const sdks = [...new Set([...required].map(([, name]) => name))];

  const times = await inRounds(
    { warmUps: 2, rounds: 21 },
    { functions: () => coldStart([bundle], createProfile), sdks: () => coldStart(sdks, bareWrite) },
  );
  const until = (moment) =>
    [times.functions, times.sdks].map((rounds) => rounds.map((one) => one[moment]));
  const [loaded, answered] = [until('loaded'), until('answered')];
  const ratioOf = ([functions, baseline]) => median(functions) / median(baseline);
  return {
    ratios: { loadVsSdks: ratioOf(loaded), firstAnswerVsSdks: ratioOf(answered) },
    figures: {
      functionsMs: spread(loaded[0]),
      sdksMs: spread(loaded[1]),
      firstAnswerMs: spread(answered[0]),
      firstBareWriteMs: spread(answered[1]),
    },
    targets: [atMost('loadVsSdks', ratioOf(loaded), 1.2)],
  };
}
