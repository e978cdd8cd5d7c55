export type {
  Attachment,
  Comment,
  FeedItem,
  Json,
  Like,
  LikeKind,
  List,
  ListChange,
  ListInfo,
  ListMember,
  Page,
  PatchOperation,
  Path,
  Person,
  Post,
  PostRevision,
  Profile,
  Relation,
  Role,
  Visibility,
} from './contracts';
export { HearthError, isHearthError, type Reason } from './errors';
export { createHearth, type EmulatorAddresses, type Hearth, type HearthOptions } from './hearth';
export { paginate } from './paginate';
export type { Presence, PresentUser } from './lists/presence';
export type { ListReplica } from './lists/open-list';
export type { RefusedEdit, ReplicaOptions, ReplicaState, UpdateOptions } from './lists/replica';
export type { FeedOptions } from './watch-feed';
export type { Observer } from './watch-post';
