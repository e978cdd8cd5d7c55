// Builds a part of Hearth together with the app's features and settings, and loads it into this process.
import { randomUUID } from 'node:crypto';
import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, sep } from 'node:path';
import { build, type BuildOptions, type BuildResult } from 'esbuild';
import { messageOf, Problem } from '../problem';
import { makeIgnoredDir, type Project } from '../project';
import { bundleOptions } from './bundle';
import { linkDependencies } from './dependencies';

const nativeHint =
  '\nIf that is a package with native code, list it under "externalPackages" in settings.json.';

export async function bundle(options: BuildOptions): Promise<BuildResult> {
  try {
    return await build(options);
  } catch (cause) {
    const hint = messageOf(cause).includes('.node') ? nativeHint : '';
    throw new Problem(`The functions did not build. Fix the errors above.${hint}`, { cause });
  }
}

export async function loadEntry<Exports>(
  project: Project,
  entry: 'admin' | 'for-clients' | 'for-scripts' | 'for-tests',
): Promise<Exports> {
  // A test runner would compile it once more, if it were anywhere else.
  const outfile = join(project.cacheDir, 'node_modules/.built', `${entry}.cjs`);
  makeIgnoredDir(project.cacheDir);
  if (project.kind !== 'checkout') linkDependencies(project, project.cacheDir);
  const { outputFiles = [] } = await bundle({
    ...bundleOptions(project),
    entryPoints: [join(project.sourceDir, `${entry}.ts`)],
    outfile,
    write: false,
  });
  mkdirSync(dirname(outfile), { recursive: true });
  for (const { path, contents } of outputFiles) {
    // Another process may be loading it.
    const draft = `${path}.${randomUUID()}`;
    writeFileSync(draft, contents);
    renameSync(draft, path);
  }

  process.setSourceMapsEnabled(true);
  const load = createRequire(outfile);
  // `hearth dev` loads it again after each change.
  Reflect.deleteProperty(load.cache, load.resolve(outfile));
  try {
    return load(outfile) as Exports;
  } catch (cause) {
    throw new Problem(`The functions did not load. ${messageOf(cause)}${placeOf(cause, project)}`, {
      cause,
    });
  }
}

/** The line of the app's own code that the error came through, and the package that threw it, if any. */
function placeOf(error: unknown, { backendDir }: Project): string {
  const lines = error instanceof Error ? (error.stack?.split('\n') ?? []) : [];
  const frames = lines.filter((line) => /^\s+at /.test(line) && !/[( ]node:/.test(line));
  const own = frames.find((frame) => frame.includes(backendDir + sep));
  const [, thrower = 'hearth'] =
    /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(frames[0]?.replaceAll(sep, '/') ?? '') ?? [];
  const isOfAnother = !['hearth', 'zod', '.built'].includes(thrower);
  return (
    (own === undefined ? '' : `\n${own}`) +
    (isOfAnother ? `\nThe error comes from the package ${thrower}.${nativeHint}` : '')
  );
}
