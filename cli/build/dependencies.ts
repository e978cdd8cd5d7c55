// The packages that the functions load as they are installed: Hearth's, and the app's `externalPackages`.
import { execSync } from 'node:child_process';
import {
  copyFileSync,
  existsSync,
  lstatSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import manifest from '../../functions/package.json';
import { digest } from '../../functions/src/platform/digest';
import { jsonText, readJson } from '../json-file';
import { hasCode, messageOf, Problem } from '../problem';
import { findUp, packageDir, type Project } from '../project';
import { loadSettings, settingsFile } from '../settings';

const hearthsLock = join(packageDir, 'functions/package-lock.json');

/** Only an app with media deploys these. One that lists them itself keeps its own versions. */
const forMedia = ['@google-cloud/storage', 'sharp'];

const withoutMedia = (dependencies: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(dependencies).filter(([name]) => !forMedia.includes(name)));

const forEveryApp = withoutMedia(manifest.dependencies);

/** Without those that Hearth brings anyway. */
export function externalPackagesOf(project: Project): string[] {
  const { externalPackages = [] } = loadSettings(project);
  return externalPackages.filter((name) => !Object.hasOwn(forEveryApp, name));
}

function folderOf(name: string, project: Project): string {
  const isHearths = !externalPackagesOf(project).includes(name);
  const path = join('node_modules', name);
  const holder = findUp(isHearths ? packageDir : project.backendDir, path);
  if (holder) return join(holder, path);
  throw new Problem(
    isHearths
      ? `The package ${name} is missing. Install Hearth again.`
      : `${settingsFile(project)}: externalPackages names "${name}", which is not installed. Run "npm install ${name}".`,
  );
}

/** Lets code in `dir` load them, wherever they were installed. */
export function linkDependencies(project: Project, dir: string): void {
  for (const name of [...Object.keys(manifest.dependencies), ...externalPackagesOf(project)]) {
    const installed = folderOf(name, project);
    const link = join(dir, 'node_modules', name);
    const isLinked = (): boolean =>
      existsSync(link) && realpathSync(link) === realpathSync(installed);
    if (isLinked()) continue;
    mkdirSync(dirname(link), { recursive: true });
    if (lstatSync(link, { throwIfNoEntry: false }) && !isLinked())
      rmSync(link, { force: true, recursive: true });
    try {
      symlinkSync(installed, link, 'junction');
    } catch (error) {
      // The workers of a test runner build side by side.
      if (!hasCode(error, 'EEXIST') || !isLinked()) throw error;
    }
  }
}

/** Each external package is deployed in the version that is installed here. */
export function writePackageFiles(
  project: Project,
  { usesStorage }: { usesStorage: boolean },
): void {
  const versioned = z.looseObject({ version: z.string() });
  const own = externalPackagesOf(project).map(
    (name) =>
      [name, readJson(join(folderOf(name, project), 'package.json'), versioned).version] as const,
  );
  const dependencies = {
    ...(usesStorage ? manifest.dependencies : forEveryApp),
    ...Object.fromEntries(own),
  };
  writeFileSync(
    join(project.functionsDir, 'package.json'),
    jsonText({ ...manifest, dependencies }),
  );
  writeFileSync(
    join(project.functionsDir, 'package-lock.json'),
    usesStorage ? readFileSync(hearthsLock) : lockWithoutMedia(),
  );
}

/** npm passes over the few small packages that nothing in it needs any more. */
function lockWithoutMedia(): string {
  const lock = readJson(
    hearthsLock,
    z.looseObject({ packages: z.record(z.string(), z.looseObject({})) }),
  );
  const kept = Object.entries(lock.packages).filter(
    ([path]) => !/^node_modules\/(sharp($|\/)|@img\/)/.test(path),
  );
  const root = { ...lock.packages[''], dependencies: forEveryApp };
  return jsonText({ ...lock, packages: { ...Object.fromEntries(kept), '': root } });
}

/** A deploy installs by the lock file. Adding to it asks the registry, so `hearth dev` does without. Call it after a build. */
export function lockExternalPackages(project: Project): void {
  if (project.kind === 'checkout' || externalPackagesOf(project).length === 0) return;
  const wanted = readFileSync(join(project.functionsDir, 'package.json'), 'utf8');
  const base = readFileSync(join(project.functionsDir, 'package-lock.json'), 'utf8');
  const locked = join(project.cacheDir, `lock-${digest([wanted, base])}.json`);
  if (!existsSync(locked)) {
    // Apart from the links to what is installed, which npm would write into the lock file.
    const dir = join(project.cacheDir, 'locking');
    mkdirSync(dir, { recursive: true });
    writeFileSync(join(dir, 'package.json'), wanted);
    writeFileSync(join(dir, 'package-lock.json'), base);
    const flags =
      '--package-lock-only --ignore-scripts --no-audit --omit-lockfile-registry-resolved --loglevel=error';
    try {
      execSync(`npm install ${flags}`, { cwd: dir, stdio: 'pipe' });
    } catch (cause) {
      throw new Problem(
        `A deploy installs the externalPackages from the registry, and npm could not find them there.\n${messageOf(cause)}`,
        { cause },
      );
    }
    renameSync(join(dir, 'package-lock.json'), locked);
  }
  copyFileSync(locked, join(project.functionsDir, 'package-lock.json'));
}
