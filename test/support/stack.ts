// `hearth dev` as a user runs it, and web SDK clients for it.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { promisify } from 'node:util';
import { deleteApp, initializeApp } from 'firebase/app';
import { getAuth, signInAnonymously } from 'firebase/auth';
import pidtree from 'pidtree';
import { loadProject } from '../../cli/project';
import { createHearth } from '../../client';
import { hearthCommand, plainEnvironment } from './commands';
import { createSandbox, repoRoot } from './sandbox';

/** Retries `check` until it stops throwing. It outlasts a listener's longest backoff, of 90 s. */
export async function eventually(check, timeoutMs = 100_000) {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await delay(50);
    }
  }
}

/** By default in a copy of the checkout, with the checkout's command. */
export async function launchStack({
  folder = undefined,
  command = hearthCommand,
  flags = [],
  region = undefined,
  database = undefined,
} = {}) {
  const sandbox = folder ?? (await createSandbox());
  const [program, ...args] = [...command, 'dev', ...flags];
  // npx puts a shell in between, so Ctrl-C must go to the whole group, as it does in a terminal.
  const isWrapped = program === 'npx';
  const dev = spawn(program, args, {
    cwd: sandbox.root,
    // Java's optimising compiler would cost more than it saves in so short a life.
    env: { JAVA_TOOL_OPTIONS: '-XX:TieredStopAtLevel=1', ...plainEnvironment() },
    detached: isWrapped,
  });
  const closed = once(dev, 'close');
  let output = '';
  for (const stream of [dev.stdout, dev.stderr]) stream.on('data', (text) => (output += text));

  const { disconnect, ...clients } = clientsOf(sandbox, { region, database });

  const stack = {
    sandbox,
    ...clients,
    output: () => output,
    log: () => readFileSync(join(sandbox.cacheDir, 'emulators.log'), 'utf8'),
    processIds: () => pidtree(dev.pid),

    /** Runs the CLI beside it. */
    hearth: (...args) => runIn(sandbox.root, [...command, ...args]),

    async ready() {
      await eventually(() => {
        if (dev.exitCode === null) expect(output).toContain('Ctrl-C stops');
      }, 400_000);
      if (dev.exitCode !== null) throw new Error(`hearth dev ended early:\n${output}`);
    },

    /** Presses Ctrl-C, and returns the exit code. */
    async interrupt() {
      await disconnect();
      if (dev.exitCode === null && dev.signalCode === null)
        process.kill(isWrapped ? -dev.pid : dev.pid, 'SIGINT');
      const [exitCode] = await closed;
      return exitCode;
    },

    async remove() {
      await stack.interrupt();
      sandbox.remove();
    },
  };
  return stack;
}

/**
 * A ready stack for tests that bring their own people. With `HEARTH_TEST_STACK=running` it is the one of
 * `npm start`, which saves a minute for each run while you work on a client.
 */
export async function readyStack() {
  if (process.env.HEARTH_TEST_STACK !== 'running') {
    const stack = await launchStack();
    await stack.ready().catch(async (error) => {
      await stack.remove();
      throw error;
    });
    const demoUrl = /Demo app +(http:\/\/127\.0\.0\.1:\d+)\n/.exec(stack.output())?.[1];
    return { ...stack, demoUrl };
  }
  const { disconnect, ...clients } = clientsOf(loadProject(repoRoot));
  return {
    ...clients,
    demoUrl: 'http://127.0.0.1:5180',
    hearth: (...args) => runIn(repoRoot, [...hearthCommand, ...args]),
    remove: disconnect,
  };
}

const runIn = (cwd, [program, ...args]) => promisify(execFile)(program, args, { cwd });

function clientsOf(project, options = {}) {
  const { auth, functions, firestore } = project.emulators;
  const emulators = {
    authPort: auth.port,
    functionsPort: functions.port,
    firestorePort: firestore.port,
  };
  const apps = [];

  /** A fresh app, not signed in. */
  function connect() {
    const app = initializeApp({ projectId: 'demo-hearth', apiKey: 'local' }, `app${apps.length}`);
    apps.push(app);
    return { app, ...createHearth(app, { emulators, ...options }) };
  }

  async function signUp(handle) {
    const hearth = connect();
    await signInAnonymously(getAuth(hearth.app));
    const { id } = await hearth.profiles.create({ handle, displayName: `Sample ${handle}` });
    return { id, ...hearth };
  }

  const disconnect = () => Promise.all(apps.splice(0).map(deleteApp));
  return { emulators, connect, signUp, disconnect };
}

export function isAlive(pid) {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    if (error.code === 'ESRCH') return false;
    throw error;
  }
}

/** Keeps what a listener last said, as `current()`. */
export function listen(watch) {
  let latest = () => undefined;
  const stop = watch({
    next: (value) => (latest = () => value),
    error(error) {
      latest = () => {
        throw error;
      };
    },
  });
  return { current: () => latest(), stop };
}
