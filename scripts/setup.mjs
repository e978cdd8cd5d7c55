// Installs the dependencies if the lock file has changed, then builds the CLI and the package's exports.
// Plain JavaScript, because it runs before anything is installed.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const stampFile = 'node_modules/.hearth-lock-digest';
const lockDigest = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

// Before `prepare`, npm has mostly done the installing itself: as for a git URL, but not for `npm pack`.
const isInstalled = process.argv.includes('--as-installed')
  ? existsSync('node_modules/typescript')
  : existsSync(stampFile) && readFileSync(stampFile, 'utf8') === lockDigest;

if (!isInstalled) {
  console.error('Installing dependencies…');
  // No install script is needed, and one of them compiles an optional module for minutes.
  // Its output goes to stderr, because stdout may be carrying JSON.
  execSync('npm ci --ignore-scripts --include=dev --dry-run=false --loglevel=error', {
    stdio: ['ignore', 2, 2],
  });
  writeFileSync(stampFile, lockDigest);
}

const { build } = await import('esbuild');

/** @type {import('esbuild').BuildOptions} */
const shared = { bundle: true, packages: 'external', target: 'es2022', logLevel: 'warning' };

await Promise.all([
  build({ ...shared, entryPoints: ['cli/main.ts'], outfile: 'dist/cli.cjs', platform: 'node' }),
  build({
    ...shared,
    entryPoints: ['cli/emulators/storage-server.ts'],
    outfile: 'dist/storage-server.cjs',
    platform: 'node',
  }),
  build({
    ...shared,
    entryPoints: ['cli/exports/admin.ts', 'cli/exports/testing.ts'],
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    platform: 'node',
  }),
  // What both use goes in one chunk, so that there is one `HearthError`.
  build({
    ...shared,
    entryPoints: { client: 'client/index.ts', react: 'client/react/index.ts' },
    splitting: true,
    chunkNames: 'client-shared',
    outdir: 'dist',
    outExtension: { '.js': '.mjs' },
    format: 'esm',
  }),
]);
