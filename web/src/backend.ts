// The app's one connection to Hearth. stack.json says where that is, and `hearth dev` serves one.
import { initializeApp } from 'firebase/app';
import { browserSessionPersistence, initializeAuth } from 'firebase/auth';
import { createHearth, type EmulatorAddresses } from 'hearth/client';

export interface SampleAccount {
  handle: string;
  displayName: string;
  bio: string;
  email: string;
  password: string;
}

interface Stack {
  projectId: string;
  apiKey?: string;
  region?: string;
  database?: string;
  emulators?: EmulatorAddresses;
  storageUrl?: string;
  accounts?: SampleAccount[];
  features: string[];
}

const response = await fetch('/stack.json');
if (!response.ok) throw new Error('There is no stack.json here. Serve this app with "hearth dev".');
const stack = (await response.json()) as Stack;
const { projectId, apiKey = 'local', region, database, emulators, storageUrl, features } = stack;

const app = initializeApp({ projectId, apiKey });

/** Each tab has its own sign-in, so that two tabs can be two people. */
export const auth = initializeAuth(app, { persistence: browserSessionPersistence });
export const hearth = createHearth(app, { region, database, emulators, retries: 2 });
// After createHearth, which points Auth at its emulator.
await auth.authStateReady();

export const sampleAccounts = stack.accounts ?? [];

/** Whether the backend has this feature. What belongs to any other is left out. */
export function isOn(feature: string): boolean {
  return features.includes(feature);
}

/** The items, such as routes, if the backend has this feature. */
export function ifOn<Item>(feature: string, items: Item[]): Item[] {
  return isOn(feature) ? items : [];
}

/** Whether the backend's Storage serves this. The demo loads nothing from other hosts. */
export function isUploaded(url: string | null | undefined): url is string {
  return storageUrl !== undefined && (url?.startsWith(`${storageUrl}/`) ?? false);
}
