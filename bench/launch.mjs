// Bundles the benchmark as the functions are bundled, then runs it.
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

await build({
  absWorkingDir: fileURLToPath(new URL('..', import.meta.url)),
  entryPoints: ['bench/main.ts', 'bench/memory-probe.ts', 'bench/media-probe.ts'],
  outdir: '.cache/bench',
  outExtension: { '.js': '.cjs' },
  bundle: true,
  packages: 'external',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
});
await import('../.cache/bench/main.cjs');
