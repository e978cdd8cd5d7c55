// `hearth/server`: what an app's own features are built from. Each name here is a promise.
import { onDocumentChange } from './derive/reaction';
import { loadVisibleUser } from './features/profiles/shared';
import { readHandler, writeHandler } from './platform/handler';
import { aboutUser } from './platform/personal-data';

export * as z from 'zod';
export { after, before, type AfterContext, type BeforeContext } from './api/hooks';
export {
  cascade,
  count,
  derive,
  entry,
  labelledTally,
  onDocumentChange,
  tally,
  writtenWith,
  type Expected,
  type TallyDoc,
} from './derive';
export { groupErrors } from './features/groups/contract';
export {
  groups,
  hasPermission as hasGroupPermission,
  requirePermission as requireGroupPermission,
} from './features/groups/shared';
export { defineFeature, type Feature, type TypedFeature } from './features/feature';
export {
  findVisiblePost,
  isForEveryone,
  posts,
  requireVisiblePost,
  type PostDoc,
} from './features/posts/shared';
export { likes } from './features/likes/shared';
export { postNotFound } from './features/posts/contract';
export { loadStanding, loadVisibleUser, presentPerson, users } from './features/profiles/shared';
export { person, privateAccount, userNotFound } from './features/profiles/contract';
export {
  actionsFrom,
  activityType,
  audience,
  notificationType,
  subjectType,
  type NotificationOffer,
} from './offers/actions';
export { postType, profileType, type ContentType } from './offers/content-types';
export { feedScore, type FeedScore, type ScoredPost } from './offers/feed-score';
export { carryHold, holdIfAsked } from './offers/holding';
export { ratable } from './offers/ratable';
export { referable } from './offers/referable';
export { reportable, type Hiding, type Witnessed } from './offers/reportable';
export { searchable } from './offers/searchable';
export { expiry, index, indexAcross } from './platform/indexes';
export { allow, allowAcross } from './platform/security-rules';
export { forAdmins } from './platform/claims';
export { collection, type Filter, type Selection } from './platform/collection';
export { decodeCursor, encodeCursor } from './platform/cursor';
export { onDaysInUtc } from './platform/days';
export { digest } from './platform/digest';
export { requireFeature } from './platform/feature-set';
export { operation, pageInput, pageOf, type Operation } from './platform/contract';
export { defineError, invalidField, notAdmin } from './platform/errors';
export {
  arrayOf,
  chosenTime,
  day,
  filledText,
  id,
  label,
  localDay,
  mapOf,
  optional,
  text,
  time,
  timeZone,
  withDefault,
} from './platform/fields';
export { nameShapes } from './platform/schema-notes';
export {
  onlyWith,
  readHandler,
  writeHandler,
  type ReadContext,
  type WriteContext,
} from './platform/handler';
export { dayMs, hourMs } from './platform/limits';
export type { Row } from './platform/reader';
export { readPage } from './platform/paging';
export { aboutUser, needsNoErasing, owned } from './platform/personal-data';
export { dayOf, isoTime, later, timeFrom } from './platform/time';
export { clockIn, onDays } from './platform/time-zones';
export { settings } from './settings';
export type { Timestamp } from 'firebase-admin/firestore';

/** @deprecated Use `readHandler`. */
export const onRead = readHandler;
/** @deprecated Use `writeHandler`. */
export const onWrite = writeHandler;
/** @deprecated Use `onDocumentChange`. */
export const react = onDocumentChange;
/** @deprecated Use `loadVisibleUser`. */
export const loadContact = loadVisibleUser;
/** @deprecated Use `aboutUser`. */
export const naming = aboutUser;
