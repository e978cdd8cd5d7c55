import { buildFunctions, watchFunctions } from './build';
import { connectionHelp } from './connection-help';
import { launchSuite, type Suite } from './emulators/suite';
import type { Project } from './project';
import { seed } from './seed/seed';

export interface DevOptions {
  verbose?: boolean;
}

/** Runs the local stack until it is interrupted. */
export async function dev(project: Project, { verbose }: DevOptions): Promise<void> {
  const interrupted = untilInterrupted();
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

    const run = async (): Promise<never> => {
      await ready;
      await seedCommunity(project);
      isUp = true;
      console.log(`\nHearth is ready, after ${process.uptime().toFixed(0)} s.`);
      console.log(connectionHelp(project, logFile));
      throw await ended;
    };
    await Promise.race([interrupted, run()]);
    isUp = false;
    console.log('\nStopping…');
  } finally {
    await Promise.all([suite?.stop(), stopWatching()]);
  }
}

async function seedCommunity({
  emulators: { auth, functions, firestore },
}: Project): Promise<void> {
  console.log('Seeding a sample community…');
  const ports = {
    authPort: auth.port,
    functionsPort: functions.port,
    firestorePort: firestore.port,
  };
  await seed({ host: functions.host, ...ports }, (done) => {
    console.log(`  ${done}`);
  });
}

/** The handlers stay on: npm passes Ctrl-C along, so it can arrive twice. */
function untilInterrupted(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
    // A closed terminal or pipe ends the run too, and must not crash it before it has cleaned up.
    for (const output of [process.stdout, process.stderr]) output.on('error', resolve);
  });
}

/** Warnings, errors and reloads. The rest is two lines for every call and event. */
function isWorthShowing(line: string): boolean {
  return /^[⚠⬢!]|"severity":"(ERROR|WARNING)"|Loaded functions definitions|Rules updated/.test(
    line,
  );
}
