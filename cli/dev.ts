import { once } from 'node:events';
import { isHearthError, type EmulatorAddresses } from '../client';
import { buildBackend } from './build';
import { provideLocalSecrets } from './build/local-secrets';
import { watchBackend } from './build/watch';
import { connectionHelp } from './connection-help';
import { serveDemo, type Demo } from './demo';
import { keepRulesCurrent, requireSoundRules } from './emulators/rules-check';
import { storageUrlAt } from './emulators/storage';
import { launchSuite, type Suite } from './emulators/suite';
import { whenInterrupted } from './interruption';
import { catchUp, KeptData } from './kept-data';
import { messageOf, Problem } from './problem';
import { localProjectId, type Project } from './project';
import { accountsFor } from './seed/community';
import { seed, type SeededBackend } from './seed/seed';
import { databaseOf, loadSettings, regionOf } from './settings';

export interface DevOptions {
  data?: string;
  seed: boolean;
  verbose?: boolean;
}

/** Runs the local stack until it is interrupted. */
export async function dev(project: Project, options: DevOptions): Promise<void> {
  const stopping = whenInterrupted();
  const interrupted = once(stopping, 'abort');
  const database = databaseOf(project);
  const kept = options.data === undefined ? undefined : new KeptData(options.data, database);
  const seeds = options.seed && !kept?.exists;
  let isUp = false;

  if (project.kind !== 'bare' && /[\\/]\./.test(project.functionsDir)) {
    console.warn('The Functions emulator does not reload under a hidden folder: restart instead.');
  }
  console.log('Building the functions…');
  const admin = await buildBackend(project);
  provideLocalSecrets(project, admin.secrets);
  const backend = { region: regionOf(project), database, features: admin.featureNames };
  const accounts = accountsFor(backend.features).filter(
    ({ email }) => seeds || kept?.hasAccount(email),
  );
  // Saved files outlast a run with media off.
  const withStorage = admin.usesStorage || (kept?.hasFiles ?? false);
  const storageUrl = withStorage ? storageUrlAt(project.emulators.storage) : undefined;
  const stopWatching = await watchBackend(project, admin, () => {
    console.error('The build failed. The last good one keeps running.');
  });

  let suite: Suite | undefined;
  let demo: Demo | undefined;
  let stopLoadingRules: (() => void) | undefined;
  try {
    const others = withStorage ? ', Storage' : '';
    console.log(`Starting the Auth, Functions, Firestore${others} and Tasks emulators…`);
    suite = await launchSuite(project, {
      only: ['auth', 'functions', 'firestore', 'tasks'],
      withStorage,
      importFrom: kept?.exists ? kept.dir : undefined,
      onLine(line) {
        if (options.verbose || (isUp && isWorthShowing(line))) console.log(line);
      },
    });
    const { ready, ended, logFile } = suite;

    await Promise.race([interrupted, ready]);
    // These are not raced against Ctrl-C: their calls would hang on emulators that are stopping.
    if (!stopping.aborted) {
      stopLoadingRules = keepRulesCurrent(project, database);
      await requireSoundRules(project, database);
    }
    if (!stopping.aborted && seeds) {
      await seedCommunity(project, backend, stopping).catch((cause: unknown) => {
        if (isHearthError(cause) && /^(app-|invalid-input)/.test(cause.reason)) {
          console.warn(`  The rest is left out, as your app refuses a sample: ${cause.message}`);
          return;
        }
        const advice = `See ${logFile}, or start with --no-seed.`;
        throw new Problem(`Seeding failed: ${messageOf(cause)}\n${advice}`, { cause });
      });
    }
    if (!stopping.aborted && kept?.exists) {
      console.log(`Checking the data from ${kept.dir}…`);
      const { differences, mended } = await catchUp(project, admin, stopping);
      if (mended > 0) console.log(`  ${mended} derived values brought up to date`);
      if (differences > mended) console.warn('  Some data is damaged. "hearth audit" lists it.');
    }
    if (!stopping.aborted) {
      const emulators = addressesOf(project);
      demo = await serveDemo({
        ...backend,
        projectId: localProjectId,
        emulators,
        storageUrl,
        accounts,
      });
      isUp = true;
      console.log(`\nHearth is ready, after ${process.uptime().toFixed(0)} s.`);
      const running = {
        ...backend,
        demo: demo.whereToFind,
        storageUrl,
        accounts,
        logFile,
        dataDir: kept?.dir,
      };
      console.log(connectionHelp(project, running));
      await Promise.race([interrupted, ended.then((problem) => Promise.reject(problem))]);
      isUp = false;
      if (kept) console.log(`\nSaving the data in ${kept.dir}…`);
      await kept?.save(project, { withStorage });
    }
    console.log('\nStopping…');
  } finally {
    stopLoadingRules?.();
    await Promise.all([suite?.stop(), demo?.stop(), stopWatching()]);
  }
}

function addressesOf({ emulators: { auth, functions, firestore } }: Project): EmulatorAddresses {
  const ports = {
    authPort: auth.port,
    functionsPort: functions.port,
    firestorePort: firestore.port,
  };
  return { host: functions.host, ...ports };
}

async function seedCommunity(
  project: Project,
  backend: SeededBackend,
  stopping: AbortSignal,
): Promise<void> {
  console.log('Seeding a sample community…');
  for await (const done of seed(addressesOf(project), backend, loadSettings(project).likeKinds)) {
    if (stopping.aborted) return;
    console.log(`  ${done}`);
  }
}

/** Warnings, errors and reloads. The rest is two lines for every call and event. */
function isWorthShowing(line: string): boolean {
  return /^[⚠⬢!]|"severity":"(ERROR|WARNING)"|Loaded functions definitions|Failed to generate manifest|Rules updated/.test(
    line,
  );
}
