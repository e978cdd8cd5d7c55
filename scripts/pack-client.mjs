// Packs the built client and hooks as `hearth-client`. Its arguments go to `npm pack`.
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import spawn from 'cross-spawn';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const folder = './.cache/hearth-client';
const main = JSON.parse(readFileSync('package.json', 'utf8'));
const differ = '@jest/diff-sequences';

const manifest = {
  name: 'hearth-client',
  version: main.version,
  description: 'The typed client and React hooks of Hearth, a social app backend on Firestore',
  license: main.license,
  type: 'module',
  sideEffects: false,
  exports: {
    '.': main.exports['./client'],
    './react': main.exports['./react'],
    './package.json': './package.json',
  },
  dependencies: { [differ]: main.dependencies[differ] },
  // `hearth` takes any version of these two: npm would refuse it to an app that has older ones and uses no hook.
  peerDependencies: { ...main.peerDependencies, '@tanstack/react-query': '^5.62.0', react: '>=18' },
  peerDependenciesMeta: main.peerDependenciesMeta,
};

rmSync(folder, { recursive: true, force: true });
mkdirSync(join(folder, 'dist'), { recursive: true });
writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`);
copyFileSync('scripts/client-readme.md', join(folder, 'README.md'));
copyFileSync('LICENSE', join(folder, 'LICENSE'));
for (const name of ['client', 'client-shared', 'react']) {
  for (const file of [`dist/${name}.mjs`, `dist/${name}.d.mts`])
    copyFileSync(file, join(folder, file));
}

const packing = ['pack', folder, '--loglevel=warn', ...process.argv.slice(2)];
const { error, status } = spawn.sync('npm', packing, { stdio: 'inherit' });
if (error) throw error;
process.exitCode = status ?? 1;
