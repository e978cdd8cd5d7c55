import { build, context, type BuildOptions, type BuildResult } from 'esbuild';
import { Problem } from './problem';
import type { Project } from './project';

function optionsFor({ functionsDir }: Project): BuildOptions {
  return {
    absWorkingDir: functionsDir,
    entryPoints: ['src/index.ts'],
    outfile: 'lib/index.js',
    bundle: true,
    packages: 'external',
    platform: 'node',
    target: 'node20',
    sourcemap: true,
    logLevel: 'warning',
  };
}

export async function buildFunctions(project: Project): Promise<void> {
  try {
    await build(optionsFor(project));
  } catch (cause) {
    throw new Problem('The functions did not build. Fix the errors above.', { cause });
  }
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
