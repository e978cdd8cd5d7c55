// The sample community's moderator, and a report about a profile.
import { deleteApp, initializeApp } from 'firebase/app';
import { createUserWithEmailAndPassword, getAuth } from 'firebase/auth';
import { createHearth, type EmulatorAddresses, type HearthOptions } from '../../client';
import { localProjectId } from '../project';
import { moderatorAccount } from './community';
import type { Members } from './members';

export async function appointModerator(
  emulators: EmulatorAddresses,
  options: HearthOptions,
): Promise<void> {
  const { email, password, ...profile } = moderatorAccount;
  const app = initializeApp({ projectId: localProjectId, apiKey: 'local' }, 'seed-moderator');
  try {
    const hearth = createHearth(app, { ...options, emulators });
    await createUserWithEmailAndPassword(getAuth(app), email, password);
    const { id } = await hearth.profiles.create({ ...profile, discoverable: false });
    await grantClaim(emulators, id);
  } finally {
    await deleteApp(app);
  }
}

/** No operation can do this. The Auth emulator takes "owner" for an admin's token. */
async function grantClaim({ host, authPort }: EmulatorAddresses, localId: string): Promise<void> {
  const path = `identitytoolkit.googleapis.com/v1/projects/${localProjectId}/accounts:update`;
  const response = await fetch(`http://${host}:${authPort}/${path}`, {
    method: 'POST',
    headers: { authorization: 'Bearer owner', 'content-type': 'application/json' },
    body: JSON.stringify({ localId, customAttributes: JSON.stringify({ moderator: true }) }),
  });
  if (!response.ok) throw new Error(`Auth made nobody a moderator: ${await response.text()}`);
}

export async function reportProfile({ ben, chika }: Members): Promise<void> {
  await chika.hearth.moderation.report({
    target: { type: 'user', userId: ben.id },
    reason: 'spam',
    note: 'A sample report: is this bio an advertisement for a repair shop?',
  });
}
