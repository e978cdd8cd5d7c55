// `hearth/server`: what an app's own features are built from. Each name here is a promise.
import { onDocumentChange } from './derive/reaction';
import { loadVisibleUser } from './features/profiles/shared';
import { readHandler, writeHandler } from './platform/handler';
import { aboutUser } from './platform/personal-data';

export * as z from 'zod';
export { after, before, type AfterContext, type BeforeContext } from './api/hooks';
export { cascade, count, derive, entry, onDocumentChange, tally, type TallyDoc } from './derive';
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
export { loadVisibleUser, presentPerson, users } from './features/profiles/shared';
export { person } from './features/profiles/contract';
export {
  actionsFrom,
  activityType,
  notificationType,
  type NotificationOffer,
} from './offers/actions';
export { postType, profileType, type ContentType } from './offers/content-types';
export { ratable } from './offers/ratable';
export { reportable } from './offers/reportable';
export { searchable } from './offers/searchable';
export { expiry, index, indexAcross } from './platform/indexes';
export { allow, allowAcross } from './platform/security-rules';
export { collection } from './platform/collection';
export { operation, pageInput, pageOf, type Operation } from './platform/contract';
export { defineError } from './platform/errors';
export { chosenTime, id, label, optional, text, time, withDefault } from './platform/fields';
export { onlyWith, readHandler, writeHandler } from './platform/handler';
export { readPage } from './platform/paging';
export { aboutUser, needsNoErasing, owned } from './platform/personal-data';
export { isoTime, timeFrom } from './platform/time';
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
