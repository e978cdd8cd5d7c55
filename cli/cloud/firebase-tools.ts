// All that Hearth uses of the Firebase CLI's private code, whose version is pinned. Through it, a
// command has the accounts, the proxy and the API addresses that `firebase deploy` has.
import { createRequire } from 'node:module';
import { messageOf } from '../problem';

interface Internals {
  api: Record<(typeof origins)[Api], () => string>;
  apiv2: {
    Client: new (options: { urlPrefix: string; auth: false }) => {
      request(options: object): Promise<{ status: number; body: unknown }>;
    };
  };
  auth: {
    selectAccount(
      email: string | undefined,
      root: string,
    ): { tokens: { refresh_token?: string } } | undefined;
    getAccessToken(refreshToken: string, scopes: string[]): Promise<{ access_token: string }>;
  };
  'firestore/api': {
    FirestoreApi: new () => {
      upgradeOldSpec(file: unknown): unknown;
      validateSpec(file: unknown): void;
      indexMatchesSpec(live: object, declared: object, edition: string): boolean;
    };
  };
}

function load<Path extends keyof Internals>(path: Path): Internals[Path] {
  return createRequire(__filename)(`firebase-tools/lib/${path}`) as Internals[Path];
}

const origins = {
  cloudbilling: 'cloudbillingOrigin',
  cloudfunctions: 'functionsV2Origin',
  cloudresourcemanager: 'resourceManagerOrigin',
  firebaserules: 'rulesOrigin',
  firebasestorage: 'firebaseStorageOrigin',
  firestore: 'firestoreOrigin',
  iam: 'iamOrigin',
  identitytoolkit: 'identityOrigin',
  run: 'runOrigin',
} as const;

/** NAME.googleapis.com */
export type Api = keyof typeof origins;

export function originOf(api: Api): string {
  return load('api')[origins[api]]();
}

/** The CLI's errors keep the telling part, such as ECONNREFUSED, in `original`. */
function fullMessageOf(error: unknown): string {
  const original = error instanceof Error && 'original' in error ? error.original : undefined;
  return original ? `${messageOf(error)} (${messageOf(original)})` : messageOf(error);
}

export interface HttpRequest {
  method: 'GET' | 'POST' | 'PATCH';
  path: string;
  headers: Record<string, string>;
  body?: object;
  timeout: number;
}

/** Throws only if there is no reply in JSON. */
export async function send(
  origin: string,
  request: HttpRequest,
): Promise<{ status: number; body: unknown }> {
  const client = new (load('apiv2').Client)({ urlPrefix: origin, auth: false });
  try {
    return await client.request({ ...request, resolveOnHTTPError: true, retries: 0 });
  } catch (cause) {
    throw new Error(fullMessageOf(cause), { cause });
  }
}

/** The refresh token of `firebase login`: of this account, or else of the one chosen for the folder. */
export function savedLogin(email: string | undefined, root: string): string | undefined {
  return load('auth').selectAccount(email, root)?.tokens.refresh_token;
}

/** It is cached, and renewed before it expires. */
export async function accessTokenOf(refreshToken: string): Promise<string> {
  return (await load('auth').getAccessToken(refreshToken, [])).access_token;
}

/** The contents of a firestore.indexes.json as a deploy takes them. Throws if it would refuse them. */
export function asDeployed(indexFile: unknown): unknown {
  const firestore = new (load('firestore/api').FirestoreApi)();
  const upgraded = firestore.upgradeOldSpec(indexFile);
  firestore.validateSpec(upgraded);
  return upgraded;
}

/** Whether a deploy takes the live composite index for the declared one. */
export function isSameIndex(live: object, declared: object, edition: string): boolean {
  const firestore = new (load('firestore/api').FirestoreApi)();
  // It adds a field to what it is given.
  return firestore.indexMatchesSpec(live, structuredClone(declared), edition);
}
