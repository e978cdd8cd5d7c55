import { once } from 'node:events';
import { buildFunctions, watchFunctions } from './build';
import { connectionHelp } from './connection-help';
import { launchSuite, type Suite } from './emulators/suite';
import { whenInterrupted } from './interruption';
import type { Project } from './project';
import { seed } from './seed/seed';

export interface DevOptions {
  verbose?: boolean;
}

/** Runs the local stack until it is interrupted. */
export async function dev(project: Project, { verbose }: DevOptions): Promise<void> {
  const stopping = whenInterrupted();
  const interrupted = once(stopping, 'abort');
  let isUp = false;

  if (/[\\/]\./.test(project.root)) {
    console.warn('The Functions emulator does not reload under a hidden folder: restart instead.');
  }
  console.log('Building the functions…');
  await buildFunctions(project);
  const stopWatching = await watchFunctions(project, () => {
    console.error('The build failed. The last good one keeps running.');
  });

  let suite: Suite | undefined;
  try {
    console.log('Starting the Auth, Functions, Firestore and Tasks emulators…');
    suite = await launchSuite(project, {
      only: ['auth', 'functions', 'firestore', 'tasks'],
      onLine(line) {
        if (verbose || (isUp && isWorthShowing(line))) console.log(line);
      },
    });
    const { ready, ended, logFile } = suite;

    await Promise.race([interrupted, ready]);
    // Seeding is not raced against Ctrl-C: its calls would hang on emulators that are stopping.
    if (!stopping.aborted) await seedCommunity(project, stopping);
    if (!stopping.aborted) {
      isUp = true;
      console.log(`\nHearth is ready, after ${process.uptime().toFixed(0)} s.`);
      console.log(connectionHelp(project, logFile));
      await Promise.race([interrupted, ended.then((problem) => Promise.reject(problem))]);
    }
    isUp = false;
    console.log('\nStopping…');
  } finally {
    await Promise.all([suite?.stop(), stopWatching()]);
  }
}

async function seedCommunity(
  { emulators: { auth, functions, firestore } }: Project,
  stopping: AbortSignal,
): Promise<void> {
  console.log('Seeding a sample community…');
  const ports = {
    authPort: auth.port,
    functionsPort: functions.port,
    firestorePort: firestore.port,
  };
  for await (const done of seed({ host: functions.host, ...ports })) {
    if (stopping.aborted) return;
    console.log(`  ${done}`);
  }
}

/** Warnings, errors and reloads. The rest is two lines for every call and event. */
function isWorthShowing(line: string): boolean {
  return /^[⚠⬢!]|"severity":"(ERROR|WARNING)"|Loaded functions definitions|Rules updated/.test(
    line,
  );
}
