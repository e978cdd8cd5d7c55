import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build, context, type BuildOptions, type BuildResult } from 'esbuild';
import type * as Admin from '../functions/src/admin';
import { Problem } from './problem';
import type { Project } from './project';

function optionsFor({ functionsDir }: Project): BuildOptions {
  return {
    absWorkingDir: functionsDir,
    entryPoints: ['src/index.ts'],
    outfile: 'lib/index.js',
    bundle: true,
    // The rest is bundled: loading it from its many files would double a cold start.
    external: ['firebase-admin', 'firebase-functions', 'twitter-text', 'linkifyjs'],
    platform: 'node',
    target: 'node20',
    sourcemap: true,
    logLevel: 'warning',
  };
}

export async function buildFunctions(
  project: Project,
  overrides: BuildOptions = {},
): Promise<void> {
  try {
    await build({ ...optionsFor(project), ...overrides });
  } catch (cause) {
    throw new Problem('The functions did not build. Fix the errors above.', { cause });
  }
}

/** The project's own engine, as its source declares it now. */
export async function loadAdmin(project: Project): Promise<typeof Admin> {
  const outfile = join(project.cacheDir, 'admin.cjs');
  await buildFunctions(project, { entryPoints: ['src/admin.ts'], outfile });
  return createRequire(outfile)(outfile) as typeof Admin;
}

/** Rebuilds whenever a source changes. Returns the function that stops watching. */
export async function watchFunctions(
  project: Project,
  onFailure: () => void,
): Promise<() => Promise<void>> {
  const report = ({ errors }: BuildResult): void => {
    if (errors.length > 0) onFailure();
  };
  const watcher = await context({
    ...optionsFor(project),
    plugins: [
      {
        name: 'report',
        setup(builder): void {
          builder.onEnd(report);
        },
      },
    ],
  });
  await watcher.watch();
  return () => watcher.dispose();
}
