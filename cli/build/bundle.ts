// Bundles Hearth's source with an app's settings and features.
import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { BuildOptions, OnLoadResult, Plugin } from 'esbuild';
import type * as Admin from '../../functions/src/admin';
import { Problem } from '../problem';
import type { Project } from '../project';
import { loadSettings, settingsFile } from '../settings';
import { externalPackagesOf } from './dependencies';
import { offFeatures, splitCatalog } from './split-catalog';

type Options = BuildOptions & { plugins: Plugin[] };

/** What is deployed. `admin` says which features are on. */
export function functionsOptions(project: Project, admin: () => typeof Admin): Options {
  const options = bundleOptions(project);
  return {
    ...options,
    entryPoints: { index: join(project.sourceDir, 'index.ts'), [offFeatures]: offFeatures },
    outdir: join(project.functionsDir, 'lib'),
    plugins: [...options.plugins, splitCatalog(project, admin)],
  };
}

export function bundleOptions(project: Project): Options {
  return {
    absWorkingDir: project.root,

    bundle: true,
    // The rest is bundled: loading it from its many files would double a cold start.
    external: [
      'firebase-admin',
      'firebase-functions',
      // These load at their first use. In the bundle, each cold start would parse them.
      'twitter-text',
      'linkifyjs',
      'libphonenumber-js',
      'snowball-stemmers',
      'acorn',
      ...externalPackagesOf(project),
    ],
    platform: 'node',
    target: 'node20',
    // An app's tsconfig.json is meant for its pages, and must not change what Hearth's code does.
    tsconfigRaw: { compilerOptions: { alwaysStrict: true, verbatimModuleSyntax: false } },
    sourcemap: true,
    logLevel: 'warning',
    plugins: [ownFiles(project)],
  };
}

function ownFiles(project: Project): Plugin {
  const { kind, sourceDir, backendDir } = project;
  const isHearths = (importer: string): boolean => importer.startsWith(sourceDir + sep);
  return {
    name: 'hearth',
    setup(builder): void {
      // It has native code. An app that imports it too must list it, as only media deploys it.
      builder.onResolve({ filter: /^sharp$/ }, ({ path, importer }) =>
        isHearths(importer) ? { path, external: true } : undefined,
      );
      builder.onResolve({ filter: /^hearth\/server$/ }, () => ({
        path: join(sourceDir, 'server.ts'),
      }));
      builder.onResolve({ filter: /^hearth\/admin$/ }, () => ({
        path: join(sourceDir, 'api/connect.ts'),
      }));
      builder.onResolve({ filter: /^\.\/own-functions$/ }, ({ importer }) => {
        if (kind !== 'app' || !isHearths(importer)) return undefined;
        const own = join(backendDir, 'functions.ts');
        return {
          path: existsSync(own) ? own : join(sourceDir, 'own-functions.ts'),
          watchFiles: [own],
        };
      });
      builder.onResolve({ filter: /^\.\/own-features$/ }, ({ importer }) => {
        if (kind !== 'app' || !isHearths(importer)) return undefined;
        const path = join(backendDir, 'features.ts');
        const errors = [{ text: `${path} is missing. "hearth init" makes it.` }];
        return existsSync(path) ? { path } : { errors, watchFiles: [path] };
      });
      builder.onResolve({ filter: /^\.\.\/settings\.json$/ }, ({ importer }) =>
        isHearths(importer) ? { path: 'settings.json', namespace: 'checked' } : undefined,
      );
      builder.onLoad({ filter: /./, namespace: 'checked' }, () => ({
        ...asLoaded(() => JSON.stringify(loadSettings(project))),
        loader: 'json',
        watchFiles: [settingsFile(project)],
      }));
    },
  };
}

/** A thrown error would be shown with a stack, and would end the watch on the file. */
function asLoaded(read: () => string): OnLoadResult {
  try {
    return { contents: read() };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return { errors: [{ text: error.message }] };
  }
}
