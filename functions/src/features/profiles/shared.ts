export { asAuthor, authorCopies, authoredBy, type Authored } from './author-copies';
export { closeAccount } from './close-account';
export { newestCohort } from './cohorts';
export { tombstones, users, type SuspensionTerms, type UserDoc } from './collections';
export * from './standing';
export * from './visible-user';
export { findHolder } from './handles';
export { loadActiveUser, requireCaller, requireOwnProfile } from './load';
export { nobody, presentPerson, presentProfile } from './present';
export { isRestricted, privacy, reinstatement, suspension } from './restriction';
export {
  hasEnded,
  liftIfEnded,
  liftSuspension,
  loadTerms,
  presentTerms,
  suspendUser,
} from './suspensions';
