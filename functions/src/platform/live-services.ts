import { getApps, initializeApp, type App } from 'firebase-admin/app';
import { getFirestore, Timestamp } from 'firebase-admin/firestore';
import { getFunctions } from 'firebase-admin/functions';
import * as logger from 'firebase-functions/logger';
import { database, region } from '../settings';
import { isObject } from './json';
import { firebaseAccounts } from './live-accounts';
import { cloudFiles } from './live-files';
import { cloudMessaging, loggedMessaging } from './live-messaging';
import type { Messaging, Queue, Services } from './services';

const appName = 'hearth';

/** The name under which index.ts exports the task function. */
const queueName = `locations/${region}/functions/deriveJobs`;

let services: Services | undefined;

/** Made on first use, because loading the code must do no I/O. */
export function liveServices(): Services {
  if (services) return services;
  const app = getApps().find(({ name }) => name === appName) ?? createApp();
  // Firebase gives these in FIREBASE_CONFIG.
  const { projectId = process.env.GCLOUD_PROJECT ?? '', storageBucket } = app.options;
  services = {
    db: getFirestore(app, database),
    now: () => Timestamp.now(),
    queue: queueOf(app),
    accounts: firebaseAccounts(app),
    messaging: messagingOf(app),
    files: cloudFiles(projectId, storageBucket),
    log: logger,
  };
  return services;
}

function createApp(): App {
  if (process.env.FUNCTIONS_EMULATOR !== 'true') return initializeApp(undefined, appName);
  // Without an account name, enqueueing asks the cloud metadata server for one, even locally.
  const projectId = process.env.GCLOUD_PROJECT;
  return initializeApp({ projectId, serviceAccountId: 'emulator@hearth.invalid' }, appName);
}

function messagingOf(app: App): Messaging {
  if (process.env.FUNCTIONS_EMULATOR === 'true') return loggedMessaging(logger);
  return cloudMessaging(async (message) => {
    const { getMessaging } = await import('firebase-admin/messaging');
    return getMessaging(app).sendEachForMulticast(message);
  });
}

/** The emulator's queue ignores delays, so there a timer waits in this process. */
function queueOf(app: App): Queue {
  const queue = cloudTasks(app);
  if (process.env.FUNCTIONS_EMULATOR !== 'true') return queue;
  return {
    async enqueue(id, payload, delayMs) {
      if (!payload.due || !delayMs) return queue.enqueue(id, payload, delayMs);
      setTimeout(() => {
        queue.enqueue(id, payload).catch((cause: unknown) => {
          logger.error('given up', { source: 'timer', cause: String(cause) });
        });
      }, delayMs).unref();
    },
  };
}

function cloudTasks(app: App): Queue {
  return {
    async enqueue(id, payload, delayMs) {
      const options = delayMs ? { id, scheduleTime: new Date(Date.now() + delayMs) } : { id };
      try {
        await getFunctions(app).taskQueue(queueName).enqueue(payload, options);
      } catch (error) {
        const isRepeat = isObject(error) && error.code === 'functions/task-already-exists';
        if (!isRepeat) throw error;
      }
    },
  };
}
