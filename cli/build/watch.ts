import { unwatchFile, watchFile } from 'node:fs';
import { join } from 'node:path';
import { context, type Plugin } from 'esbuild';
import type * as Admin from '../../functions/src/admin';
import { writeIfChanged } from '../json-file';
import { messageOf } from '../problem';
import type { Project } from '../project';
import { buildFirestoreFiles } from '.';
import { functionsOptions } from './bundle';
import { provideLocalSecrets } from './local-secrets';

/** Rebuilds whenever a source changes. Returns the function that stops watching. */
export async function watchBackend(
  project: Project,
  built: typeof Admin,
  onFailure: () => void,
): Promise<() => Promise<void>> {
  let admin = built;
  let refreshed: Promise<string | undefined> = Promise.resolve(undefined);
  /** Works out the rules anew, and which features to bundle. Gives what is wrong, if anything. */
  function refresh(): Promise<string | undefined> {
    refreshed = refreshed
      .then(async () => {
        const { featureNames: before, usesStorage: usedStorage } = admin;
        admin = await buildFirestoreFiles(project);
        provideLocalSecrets(project, admin.secrets);
        if (before.some((name) => !admin.featureNames.includes(name))) {
          console.warn(
            'A feature was turned off. Restart "hearth dev": the emulator keeps calling its triggers.',
          );
        }
        if (admin.usesStorage && !usedStorage)
          console.warn(
            '"media" was turned on. Restart "hearth dev", to start the Storage emulator.',
          );
        return undefined;
      })
      .catch(messageOf);
    return refreshed;
  }

  let builds = 0;
  const report: Plugin = {
    name: 'hearth-dev',
    setup(builder): void {
      builder.onStart(async () => {
        // The first repeats the build that has just been made.
        const text = builds++ > 0 ? await refresh() : undefined;
        return { errors: text === undefined ? [] : [{ text }] };
      });
      builder.onEnd(({ errors, outputFiles = [] }) => {
        if (errors.length > 0) onFailure();
        else for (const { path, text } of outputFiles) writeIfChanged(path, text);
      });
    },
  };
  async function refreshRules(): Promise<void> {
    const problem = await refresh();
    if (problem === undefined) return;
    console.error(problem);
    onFailure();
  }

  const options = functionsOptions(project, () => admin);
  // Left to write, esbuild deletes its output after a failure. The emulator then has nothing to
  // start from, and doesn't notice when the files come back.
  const watcher = await context({
    ...options,
    write: false,
    plugins: [...options.plugins, report],
  });
  await watcher.watch();

  const ownRules = join(project.backendDir, 'firestore.rules');
  if (project.kind === 'app') watchFile(ownRules, { interval: 500 }, () => void refreshRules());
  return async () => {
    unwatchFile(ownRules);
    await watcher.dispose();
    await refreshed;
  };
}
