import type { FirebaseError } from 'firebase-admin/app';
import type { BatchResponse, MulticastMessage } from 'firebase-admin/messaging';
import type { Log, Messaging } from './services';

/** `multicast` is the Admin SDK's `sendEachForMulticast`. */
export function cloudMessaging(
  multicast: (message: MulticastMessage) => Promise<BatchResponse>,
): Messaging {
  return {
    async send(tokens, { title, body, collapseKey, data }) {
      const { responses } = await multicast({
        tokens,
        data,
        notification: { title, body },
        android: { collapseKey, notification: { tag: collapseKey } },
        apns: { headers: { 'apns-collapse-id': collapseKey } },
        webpush: { headers: { Topic: collapseKey }, notification: { tag: collapseKey } },
      });
      const errors = responses.map(({ error }) => error);
      return {
        dead: tokens.filter((_, at) => meansDeadToken(errors[at])),
        failures: errors.flatMap((error) =>
          error && !meansDeadToken(error) ? [new Error(`${error.code}: ${error.message}`)] : [],
        ),
      };
    },
  };
}

function meansDeadToken(error: FirebaseError | undefined): boolean {
  switch (error?.code) {
    case 'messaging/registration-token-not-registered':
    case 'messaging/invalid-registration-token':
      return true;
    // A bad payload has this code too, and must not cost anyone their devices.
    case 'messaging/invalid-argument':
      return /registration token/i.test(error.message);
    default:
      return false;
  }
}

/** FCM has no emulator. The title is left out, because it is a user's name. */
export function loggedMessaging(log: Log): Messaging {
  return {
    send(tokens, { body, collapseKey, data }) {
      log.info('push', { devices: tokens.length, body, collapseKey, data });
      return Promise.resolve({ dead: [], failures: [] });
    },
  };
}
