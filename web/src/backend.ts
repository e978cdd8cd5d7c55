// The app's one connection to Hearth. `hearth dev` says in stack.json where its emulators are.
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
  region: string;
  database: string;
  emulators: EmulatorAddresses;
  storageUrl?: string;
  accounts: SampleAccount[];
  features: string[];
}

const response = await fetch('/stack.json');
if (!response.ok) throw new Error('There is no stack.json here. Serve this app with "hearth dev".');
const { projectId, region, database, emulators, storageUrl, accounts, features } =
  (await response.json()) as Stack;

const app = initializeApp({ projectId, apiKey: 'local' });

/** Each tab has its own sign-in, so that two tabs can be two people. */
export const auth = initializeAuth(app, { persistence: browserSessionPersistence });
export const hearth = createHearth(app, { region, database, emulators, retries: 2 });
export const sampleAccounts = accounts;

/** Whether the backend has this feature. What belongs to any other is left out. */
export function isOn(feature: string): boolean {
  return features.includes(feature);
}

/** The items, such as routes, if the backend has this feature. */
export function ifOn<Item>(feature: string, items: Item[]): Item[] {
  return isOn(feature) ? items : [];
}

/** Whether the local Storage serves this. The demo loads nothing from other hosts. */
export function isUploaded(url: string | null | undefined): url is string {
  return storageUrl !== undefined && (url?.startsWith(`${storageUrl}/`) ?? false);
}
