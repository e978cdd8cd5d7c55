import { aboutUser, needsNoErasing, owned } from '../../platform/personal-data';
import { ratingSettings } from '../../settings';
import { defineFeature } from '../feature';
import {
  handleHolds,
  handles,
  profileIndexes,
  signUps,
  suspensions,
  tombstones,
  userAccess,
  users,
} from './collections';
import { profilesContract } from './contract';
import { createProfile } from './create-profile';
import { getProfile } from './get-profile';
import { profileLimits, profileRateLimits } from './limits';
import { ratableUsers, referableUsers, reportableUsers } from './offers';
import { photoCarrier } from './photo';
import { renameProfile } from './rename-profile';
import { forgottenSuspensions, privacy, reinstatement, suspension } from './restriction';
import { profileRules } from './rules';
import { leftoverTerms, loadTerms } from './suspensions';
import { updateProfile } from './update-profile';

export default defineFeature(profilesContract, {
  name: 'profiles',
  summary: 'Handles, names and bios. Always on.',
  handlers: {
    create: createProfile,
    get: getProfile,
    update: updateProfile,
    rename: renameProfile,
  },
  collections: [
    users,
    userAccess.collection,
    handles,
    handleHolds,
    signUps,
    suspensions,
    tombstones,
  ],
  derivations: [],
  reactions: [userAccess.catchUp()],
  inspections: [...userAccess.inspections(), forgottenSuspensions, leftoverTerms],
  personalData: [
    owned(users, (userId) => users.doc({ userId }), {
      present: async ({ data }, { docs, userId }) => ({
        ...data,
        suspension: await loadTerms(docs, userId, data),
      }),
    }),
    aboutUser(userAccess.collection, (userId) => userAccess.of(users.doc({ userId }))),
    owned(handleHolds, (userId) => handleHolds.all(['userId', '==', userId]), {
      // It stays held, or deleting an account would hand its old names to an impostor.
      erase(tx, doc) {
        tx.update(doc, { userId: null, handle: null });
      },
    }),
    aboutUser(suspensions, (userId) => suspensions.doc({ userId })),
    needsNoErasing(handles, 'A handle goes in the same commit as its profile.'),
    needsNoErasing(signUps, 'It is only a number.'),
    needsNoErasing(tombstones, 'It stays, and holds nothing but the id and a time.'),
  ],
  indexes: profileIndexes,
  limits: { profileLimits },
  rateLimits: profileRateLimits,
  rules: profileRules,
  offers: [reportableUsers, referableUsers, photoCarrier, privacy, suspension, reinstatement],
  moreOffers: () => (ratingSettings.ratable.includes('users') ? [ratableUsers] : []),
});
