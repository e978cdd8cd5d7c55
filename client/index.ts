export type * from './shapes.generated';
export { HearthError, isHearthError, type Reason } from './errors';
export {
  createHearth,
  type EmulatorAddresses,
  type Hearth,
  type HearthOptions,
  type InApp,
} from './hearth';
export { paginate } from './paginate';
export { splitText, type SplittableText, type TextPart } from './split-text';
export type { Presence, PresentUser } from './lists/presence';
export type { ListReplica } from './lists/open-list';
export type { RefusedEdit, ReplicaOptions, ReplicaState, UpdateOptions } from './lists/replica';
export type { Observer, WatchOptions } from './listening';
export type { ReadyMedia, UploadOptions, UploadProgress } from './media/upload';
export type { WatchCommentsOptions } from './watch-comments';
export type { WatchFeedOptions } from './watch-feed-lightly';
export type { LiveNotifications, WatchConversationsOptions } from './watch-inbox';
export type { ReadMarker } from './watch-markers';
