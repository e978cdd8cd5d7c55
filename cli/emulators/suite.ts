// Runs the official emulators through the Firebase CLI.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, existsSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { stripVTControlCharacters } from 'node:util';
import { Problem } from '../problem';
import { localProjectId, makeIgnoredDir, type Project } from '../project';
import { findFirestoreJar } from './firestore-jar';
import { pathWithJava } from './java';
import { freePorts, requireFreePorts } from './ports';
import { ProcessTree } from './process-tree';
import { launchStorage, storageEnvironment } from './storage';

export interface SuiteOptions {
  only: ('auth' | 'functions' | 'firestore' | 'tasks')[];
  /** It runs beside the Firebase CLI. */
  withStorage: boolean;
  /** An export to start from. */
  importFrom?: string;
  /** In the project's cache folder. */
  logName?: string;
  /** Gets each line that the emulators print. */
  onLine?: (line: string) => void;
}

/** Where in an export its files are, as the Firebase CLI has it. */
export const storageExport = 'storage_export';

export interface Suite {
  logFile: string;
  /** Rejects if the emulators end, or the functions fail to load, before all are up. */
  ready: Promise<void>;
  /** Resolves when the emulators have ended, with an error to show if nobody asked them to. */
  ended: Promise<Problem>;
  stop: () => Promise<void>;
}

/** Keeps the CLI and the SDKs from contacting anything but the emulators. */
const offline = {
  CI: 'true',
  NO_UPDATE_NOTIFIER: '1',
  METADATA_SERVER_DETECTION: 'none',
  npm_config_offline: 'true',
  // Reads the list of functions from a file, not from a server on every interface.
  FIREBASE_FUNCTIONS_DISCOVERY_OUTPUT_PATH: 'true',
};

/**
 * With one process for all functions, the CLI names the function in a message and then sends the
 * request. Over a reused connection the request can overtake the message and reach the wrong one.
 */
const withoutKeepAlive =
  'data:text/javascript,import http from "node:http"; http.globalAgent.keepAlive = false;';

export async function launchSuite(project: Project, options: SuiteOptions): Promise<Suite> {
  await requireFreePorts(project.emulators, options);
  const cli = await launchCli(project, options);
  if (!options.withStorage) return cli;

  const files = options.importFrom && join(options.importFrom, storageExport);
  const storage = launchStorage(
    project.emulators.storage,
    files && existsSync(files) ? files : undefined,
  );
  return {
    logFile: cli.logFile,
    ready: Promise.all([cli.ready, storage.ready]).then(() => undefined),
    ended: Promise.race([cli.ended, storage.ended]),
    // Storage goes last, since a function may still be using it.
    stop: () => cli.stop().finally(storage.stop),
  };
}

async function launchCli(project: Project, options: SuiteOptions): Promise<Suite> {
  makeIgnoredDir(project.cacheDir);
  const env = await environment(project, options);
  const cli = spawn(process.execPath, await cliArguments(options), {
    cwd: project.firebaseDir,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
    // In its own process group, so that Ctrl-C reaches us alone and we stop it in order.
    detached: process.platform !== 'win32',
  });
  const tree = new ProcessTree(cli);

  const logFile = join(project.cacheDir, options.logName ?? 'emulators.log');
  const log = createWriteStream(logFile);
  const lastLines: string[] = [];
  const failure = (what: string): Problem =>
    new Problem([what, ...lastLines, `The whole log is in ${logFile}.`].join('\n'));
  const ended = once(cli, 'exit').then(() => failure('The emulators stopped. They last said:'));
  cli.on('close', () => log.end());

  const started = new Promise<void>((resolve, reject) => {
    for (const input of [cli.stdout, cli.stderr]) {
      createInterface({ input }).on('line', (styled) => {
        const line = stripVTControlCharacters(styled);
        log.write(`${line}\n`);
        if (lastLines.push(`  ${line}`) > 15) lastLines.shift();
        options.onLine?.(line);
        if (line.includes('All emulators ready')) resolve();
        if (line.includes('Failed to load function'))
          reject(failure('The functions did not load:'));
      });
    }
    void ended.then(reject);
  });

  return { logFile, ready: started.then(() => tree.survey()), ended, stop: () => tree.stop() };
}

async function environment(
  project: Project,
  { withStorage }: SuiteOptions,
): Promise<NodeJS.ProcessEnv> {
  const PATH = await pathWithJava(process.env.PATH ?? '');
  const jar = findFirestoreJar(project.cacheDir);
  if (jar.source === 'download') console.log('Downloading the Firestore emulator (140 MB, once)…');
  const jarSetting = 'path' in jar ? { FIRESTORE_EMULATOR_BINARY_PATH: jar.path } : {};
  const storage = withStorage ? storageEnvironment(project.emulators.storage) : {};
  return { ...process.env, ...offline, ...jarSetting, ...storage, PATH };
}

async function cliArguments({ only, importFrom }: SuiteOptions): Promise<string[]> {
  const cli = require.resolve('firebase-tools/lib/bin/firebase.js');
  const start = [cli, 'emulators:start', '--project', localProjectId, '--only', only.join(',')];
  if (importFrom !== undefined) start.push('--import', importFrom);
  if (!only.includes('functions')) return start;
  // This mode serves all functions from one process. Otherwise each starts its own, for seconds.
  const [debugPort] = await freePorts(1);
  return [`--import=${withoutKeepAlive}`, ...start, `--inspect-functions=${debugPort}`];
}
