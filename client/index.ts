export type {
  Activity,
  Attachment,
  Comment,
  Conversation,
  ExportItem,
  FeedItem,
  Friendship,
  Json,
  Like,
  LikeKind,
  List,
  ListChange,
  ListInfo,
  ListMember,
  Mark,
  Message,
  MessageSettings,
  ModerationCase,
  ModerationLogEntry,
  Notification,
  NotificationPreferences,
  NotificationType,
  Page,
  PatchOperation,
  Path,
  Person,
  Post,
  PostRevision,
  Profile,
  QuotedPost,
  Relation,
  Report,
  ReportTarget,
  Role,
  Visibility,
} from './contracts';
export { HearthError, isHearthError, type Reason } from './errors';
export { createHearth, type EmulatorAddresses, type Hearth, type HearthOptions } from './hearth';
export { paginate } from './paginate';
export type { Presence, PresentUser } from './lists/presence';
export type { ListReplica } from './lists/open-list';
export type { RefusedEdit, ReplicaOptions, ReplicaState, UpdateOptions } from './lists/replica';
export type { Observer, WatchOptions } from './listening';
export type { LiveNotifications } from './watch-inbox';
export type { ReadMarker } from './watch-markers';
