// `npm run record-release`: makes the fixtures of each listed release that has none.
import { mkdirSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { run } from '../../support/commands';
import { repoRoot } from '../../support/sandbox';
import { releases } from '../releases';
import { deploymentOf } from '../support/app';
import { isRecorded, writeFixtures } from '../support/fixtures';
import { commandsOf, errorsOf, exportsOf, indexesOf, readJson, readText } from '../support/surface';
import { recordData } from './record-data';
import { everySetting } from './settings';

for (const release of releases) {
  (isRecorded(release) ? test.skip : test)(`record ${release}`, async () => {
    const root = join(repoRoot, '.cache/releases', release);
    try {
      await checkOut(release, root);
      const code = codeOf(root);
      const surface = await surfaceOf(release, root, code);
      writeFixtures(release, { code, surface, ...(await recordData(root, surface.schema)) });
    } finally {
      rmSync(root, { recursive: true, force: true });
    }
  });
}

/** Extracts and builds a commit. It borrows today's dependencies only if they are the same. */
async function checkOut(commit, root) {
  rmSync(root, { recursive: true, force: true });
  mkdirSync(root, { recursive: true });
  await run(repoRoot, ['git', 'archive', '--output', join(root, 'source.tar'), commit]);
  await run(root, ['tar', '-xf', 'source.tar']);
  if (readText(root, 'package-lock.json') === readText(repoRoot, 'package-lock.json'))
    symlinkSync(join(repoRoot, 'node_modules'), join(root, 'node_modules'), 'junction');
  await run(root, [process.execPath, 'scripts/setup.mjs', '--as-installed']);
}

/** The code that apps have copied or shipped. It is kept, so that the tests need no git history. */
function codeOf(root) {
  const example = join(root, 'examples/backend');
  return {
    client: clientOf(root),
    clientUsage: readText(root, 'test/unit/client-usage.ts'),
    firstPost: readText(root, 'examples/first-post.mjs'),
    example: Object.fromEntries(
      readdirSync(example).map((name) => [name, readText(example, name)]),
    ),
  };
}

/** In one file, with the chunk that it shares with the hooks. */
function clientOf(root) {
  const entryPoints = [join(root, readJson(root, 'package.json').exports['./client'].default)];
  const options = { bundle: true, packages: 'external', format: 'esm', write: false };
  return buildSync({ entryPoints, absWorkingDir: root, ...options }).outputFiles[0].text;
}

async function surfaceOf(release, root, { example }) {
  const schema = readJson(root, 'docs/reference/schema.json');
  const settings = everySetting(schema, release);
  return {
    schema,
    errors: errorsOf(root),
    indexes: indexesOf(root),
    commands: await commandsOf(root),
    exports: await exportsOf(root),
    plainApp: await deploymentOf(root),
    settings,
    customApp: await deploymentOf(root, { settings, backend: example }),
  };
}
