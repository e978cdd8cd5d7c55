import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { z } from 'zod';
import { emulators as usual } from '../firebase.json';
import { readJson } from './json-file';
import { Problem } from './problem';

/** The `demo-` prefix keeps the emulators away from every real Google service. */
export const localProjectId = 'demo-hearth';

/** Hearth's name among the functions of a firebase.json. */
export const codebase = 'hearth';

/** The checkout or the installed package that this command runs from. */
export const packageDir = join(__dirname, '..');

export interface Address {
  host: string;
  port: number;
}

const port = z.int().min(1).max(65535);
const address = (
  fallback: Address,
): z.ZodObject<{ host: z.ZodDefault<z.ZodString>; port: z.ZodDefault<z.ZodInt> }> =>
  z.object({ host: z.string().default(fallback.host), port: port.default(fallback.port) });

const functionsEntry = z.looseObject({
  source: z.string().optional(),
  codebase: z.string().optional(),
});

export const firebaseConfig = z.object({
  firestore: z.unknown().optional(),
  functions: z.union([z.array(functionsEntry), functionsEntry]).default([]),
  emulators: z
    .object({
      auth: address(usual.auth).prefault({}),
      functions: address(usual.functions).prefault({}),
      firestore: address(usual.firestore)
        .extend({ websocketPort: port.default(usual.firestore.websocketPort) })
        .prefault({}),
      storage: address(usual.storage).prefault({}),
      tasks: address(usual.tasks).prefault({}),
      eventarc: address(usual.eventarc).prefault({}),
      hub: address(usual.hub).prefault({}),
      logging: address(usual.logging).prefault({}),
    })
    .prefault({}),
});

export type EmulatorConfig = z.output<typeof firebaseConfig>['emulators'];

export interface Project {
  /** A copy of Hearth's repository, an app after `hearth init`, or a folder that is neither. */
  kind: 'checkout' | 'app' | 'bare';
  root: string;
  /** Hearth's own functions/src. */
  sourceDir: string;
  /** Where the app keeps its settings.json, and its own features, rules and indexes. */
  backendDir: string;
  /** Has the firebase.json that the emulators run. Outside a checkout, the build makes it. */
  firebaseDir: string;
  /** What a deploy uploads. */
  functionsDir: string;
  /** For logs and generated files. */
  cacheDir: string;
  emulators: EmulatorConfig;
}

/** Its root is the nearest folder with a firebase.json, or else with a package.json, or `dir`. */
export function loadProject(dir: string): Project {
  const start = resolve(dir);
  const root = findUp(start, 'firebase.json') ?? findUp(start, 'package.json') ?? start;
  const file = join(root, 'firebase.json');
  const { functions, emulators } = existsSync(file)
    ? readJson(file, firebaseConfig)
    : firebaseConfig.parse({});
  const source = [functions].flat().find((entry) => entry.codebase === codebase)?.source;
  const common = { root, emulators, cacheDir: join(root, '.cache/hearth') };

  if (source === undefined) {
    return { ...common, kind: 'bare', ...generatedIn(join(common.cacheDir, 'backend')) };
  }
  const functionsDir = resolve(root, source);
  if (existsSync(join(functionsDir, 'src/app.ts'))) {
    const dirs = { sourceDir: join(functionsDir, 'src'), backendDir: functionsDir, functionsDir };
    return { ...common, kind: 'checkout', firebaseDir: root, ...dirs };
  }
  const dirs = generatedIn(resolve(functionsDir, '../..'));
  if (dirs.functionsDir !== functionsDir) {
    throw new Problem(
      `${file}: the source of the codebase "${codebase}" must end in /dist/functions.`,
    );
  }
  return { ...common, kind: 'app', ...dirs };
}

function generatedIn(
  backendDir: string,
): Pick<Project, 'sourceDir' | 'backendDir' | 'firebaseDir' | 'functionsDir'> {
  const firebaseDir = join(backendDir, 'dist');
  const sourceDir = join(packageDir, 'functions/src');
  return { sourceDir, backendDir, firebaseDir, functionsDir: join(firebaseDir, 'functions') };
}

/** The nearest folder, from `dir` upwards, that holds `path`. */
export function findUp(dir: string, path: string): string | undefined {
  if (existsSync(join(dir, path))) return dir;
  return dir === dirname(dir) ? undefined : findUp(dirname(dir), path);
}

/** For work that must not go ahead with the plain backend in place of the app's. */
export function requireBackend(project: Project): Project {
  if (project.kind !== 'bare') return project;
  throw new Problem(
    `${project.root} has no firebase.json that names Hearth. Go to your app, or run "hearth init".`,
  );
}

/** Makes a folder that git ignores, whatever the app's own .gitignore says. */
export function makeIgnoredDir(dir: string): void {
  mkdirSync(dir, { recursive: true });
  writeFileSync(join(dir, '.gitignore'), '*\n');
}
