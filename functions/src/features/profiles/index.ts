import { defineFeature } from '../feature';
import { handles, users } from './collections';
import { profilesContract } from './contract';
import { createProfile } from './create-profile';
import { getProfile } from './get-profile';
import { renameProfile } from './rename-profile';
import { updateProfile } from './update-profile';

export { authorCopies, authoredBy, type Authored } from './author-copies';
export { users } from './collections';
export { findHolder } from './handles';
export { requireOwnProfile, requireUser } from './load';
export { presentPerson, presentProfile } from './present';

export const profilesFeature = defineFeature(profilesContract, {
  handlers: {
    create: createProfile,
    get: getProfile,
    update: updateProfile,
    rename: renameProfile,
  },
  collections: [users, handles],
  derivations: [],
});
