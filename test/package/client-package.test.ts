// The two packed files, as an app gets them. Only hearth-client is installed: hearth's dependencies are borrowed.
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { version } from '../../package.json';
import { copyCheckout } from '../support/checkout-copy';
import { bundleClient } from '../support/client-bundle';
import { attempt, run } from '../support/commands';
import { repoRoot } from '../support/sandbox';

const root = mkdtempSync(join(tmpdir(), 'hearth-packed-'));
const packed = (name) => join(root, `${name}-${version}.tgz`);
const tool = (name, ...args) => run(repoRoot, ['npx', '--no', '--', name, ...args]);
const forReact = ['react', '@types/react', '@tanstack/react-query'];

beforeAll(async () => {
  const checkout = await copyCheckout();
  try {
    await run(checkout.root, ['npm', 'run', 'pack:client', '--', '--pack-destination', root]);
    await run(checkout.root, ['npm', 'pack', '--ignore-scripts', '--pack-destination', root]);
  } finally {
    checkout.remove();
  }
});
afterAll(() => rmSync(root, { recursive: true }));

/** An app with hearth-client and its dependencies, and with links to `borrowed` packages. */
async function createApp(borrowed) {
  const app = mkdtempSync(join(root, 'app-'));
  writeFileSync(join(app, 'package.json'), '{ "type": "module" }');
  const withoutPeers = ['--legacy-peer-deps', '--no-audit', '--prefer-offline'];
  await run(app, ['npm', 'install', ...withoutPeers, packed('hearth-client')]);
  for (const name of borrowed) {
    const link = join(app, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(repoRoot, 'node_modules', name), link, 'junction');
  }
  return app;
}

function copyUsage(app, file, { client, react }) {
  const code = readFileSync(join(repoRoot, file), 'utf8')
    .replace(/'(hearth|\.\.\/\.\.)\/client'/, `'${client}'`)
    .replace("'hearth/react'", `'${react}'`)
    .replaceAll('../../examples/', './examples/');
  const name = `${client.replace('/', '-')}-${file.split('/').at(-1)}`;
  writeFileSync(join(app, name), code);
  return name;
}

const light = { client: 'hearth-client', react: 'hearth-client/react' };
const whole = { client: 'hearth/client', react: 'hearth/react' };

function compile(app, files, options) {
  const compilerOptions = { strict: true, target: 'es2022', types: [], noEmit: true, ...options };
  writeFileSync(join(app, 'tsconfig.json'), JSON.stringify({ compilerOptions, files }));
  return tool('tsc', '-p', app);
}

describe('hearth-client', () => {
  test('takes less than 3 MB with its dependencies', async () => {
    const modules = join(await createApp([]), 'node_modules');
    const files = readdirSync(modules, { recursive: true }).map((path) => join(modules, path));

    expect(files).toContain(join(modules, '@jest/diff-sequences/package.json'));
    expect(files.reduce((sum, file) => sum + statSync(file).size, 0)).toBeLessThan(3_000_000);
  });

  test('runs and bundles in an app without React', async () => {
    const app = await createApp(['firebase']);
    const code = `import * as client from 'hearth-client'; console.log(typeof client.createHearth, client.splitText('a')[0].type); export { client };`;
    writeFileSync(join(app, 'main.js'), code);
    const { inputs } = await bundleClient({ absWorkingDir: app, entryPoints: ['main.js'] });

    expect(await run(app, ['node', 'main.js'])).toBe('function text\n');
    expect(inputs).toContain('node_modules/hearth-client/dist/client.mjs');
    expect(inputs.filter((path) => /react|tanstack/.test(path))).toEqual([]);
  });

  test('has one HearthError in both entry points', async () => {
    const app = await createApp(['firebase', ...forReact]);
    const code = `
      import { HearthError } from 'hearth-client';
      import * as hooks from 'hearth-client/react';
      const error = new HearthError('not-found', 'post-not-found', 'Gone', {});
      console.log(hooks.HearthError === HearthError, hooks.isHearthError(error), typeof hooks.useLive);`;
    writeFileSync(join(app, 'main.js'), code);

    expect(await run(app, ['node', 'main.js'])).toBe('true true function\n');
  });

  test('has whole types beside its peers alone, with skipLibCheck off', async () => {
    const app = await createApp(['firebase', ...forReact]);
    // Firestore's own types name it, and this TypeScript lacks it.
    writeFileSync(
      join(app, 'temporal.d.ts'),
      'declare namespace Temporal { interface Instant {} }',
    );
    const files = ['temporal.d.ts', copyUsage(app, 'test/package/light-usage.ts', light)];
    const options = { module: 'nodenext', skipLibCheck: false, declaration: true };

    expect(await compile(app, files, options)).toBe('');
  });
});

test("an app's own types from hearth/server work with the client of either package", async () => {
  const server = ['zod', 'firebase-admin', 'firebase-functions', '@types/node'];
  const app = await createApp(['firebase', ...forReact, ...server]);
  const hearth = join(app, 'node_modules/hearth');
  mkdirSync(hearth);
  await run(hearth, ['tar', '-xzf', packed('hearth'), '--strip-components=1']);
  cpSync(join(hearth, 'examples'), join(app, 'examples'), { recursive: true });
  const usages = [
    'test/unit/app-usage.ts',
    'test/unit/client-usage.ts',
    'test/unit/react-usage.ts',
    'test/package/light-usage.ts',
  ];
  const files = [light, whole].flatMap((names) =>
    usages.map((file) => copyUsage(app, file, names)),
  );
  const options = {
    module: 'esnext',
    moduleResolution: 'bundler',
    skipLibCheck: true,
    types: ['node'],
  };

  expect(await compile(app, files, options)).toBe('');
});

test('hearth installs beside React 17 and TanStack Query 4, which hearth-client refuses', async () => {
  const install = async (name) => {
    const app = mkdtempSync(join(root, 'old-'));
    // Its optional peers alone, which spares fetching all that it depends on.
    const { peerDependencies, peerDependenciesMeta } = JSON.parse(
      await run(app, ['tar', '-xzOf', packed(name), 'package/package.json']),
    );
    delete peerDependencies.firebase;
    const manifest = join(app, 'package.json');
    writeFileSync(
      manifest,
      JSON.stringify({ name, version, peerDependencies, peerDependenciesMeta }),
    );
    await run(app, ['npm', 'pack']);
    const older = { react: '17.0.2', '@tanstack/react-query': '4.36.1' };
    const dependencies = { ...older, [name]: `file:${name}-${version}.tgz` };
    writeFileSync(manifest, JSON.stringify({ dependencies }));
    const flags = ['--dry-run', '--no-audit', '--prefer-offline', '--loglevel=error'];
    return attempt(app, ['npm', 'install', ...flags]);
  };

  expect(await install('hearth')).toMatchObject({ code: 0 });
  expect((await install('hearth-client')).stderr).toContain('ERESOLVE');
});

test.each(['hearth-client', 'hearth'])('publint finds nothing in %s', async (name) => {
  expect(await tool('publint', 'run', packed(name), '--strict')).toContain('All good!');
});

// The client and the hooks are ES modules only, as docs/client.md says.
test.each([
  ['hearth-client', 'esm-only', ['.', './react']],
  ['hearth', 'esm-only', ['./client', './react']],
  ['hearth', 'node16', ['./server', './admin', './testing']],
])('arethetypeswrong passes %s as %s: %j', async (name, profile, entryPoints) => {
  const flags = ['--profile', profile, '--no-definitely-typed', '--entrypoints', ...entryPoints];
  expect(await tool('attw', packed(name), ...flags)).toContain(`${name} v${version}`);
});
