export type {
  Attachment,
  Comment,
  FeedItem,
  Json,
  Like,
  LikeKind,
  List,
  Page,
  PatchOperation,
  Person,
  Post,
  Profile,
  Relation,
  Role,
  Visibility,
} from './contracts';
export { HearthError, isHearthError, type Reason } from './errors';
export { createHearth, type EmulatorAddresses, type Hearth, type HearthOptions } from './hearth';
export { paginate } from './paginate';
export type { FeedOptions } from './watch-feed';
export type { Observer } from './watch-post';
