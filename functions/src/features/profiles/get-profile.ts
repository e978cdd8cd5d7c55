import { onRead } from '../../platform/handler';
import { requireContact } from './contact';
import { profilesContract, userNotFound } from './contract';
import { findHolder } from './handles';
import { presentProfile } from './present';

export const getProfile = onRead(profilesContract.get, async ({ store, userId }, input) => {
  const wantedId =
    input.handle === undefined ? (input.userId ?? userId) : await findHolder(store, input.handle);
  if (wantedId === undefined) throw userNotFound();
  return presentProfile(await requireContact(store, userId, wantedId));
});
