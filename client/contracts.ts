// The server's contracts, as types only: no server code reaches an app's bundle.
import type { z } from 'zod';
import type { commentsContract } from '../functions/src/features/comments/contract';
import type { feedsContract } from '../functions/src/features/feeds/contract';
import type { graphContract } from '../functions/src/features/graph/contract';
import type { likesContract } from '../functions/src/features/likes/contract';
import type { listsContract } from '../functions/src/features/lists/contract';
import type { postsContract } from '../functions/src/features/posts/contract';
import type { profilesContract } from '../functions/src/features/profiles/contract';
import type { CommonError, envelope, Operation } from '../functions/src/platform/contract';

export type { Comment } from '../functions/src/features/comments/contract';
export type { FeedItem } from '../functions/src/features/feeds/contract';
export type { Relation } from '../functions/src/features/graph/contract';
export type { Like } from '../functions/src/features/likes/contract';
export type {
  List,
  ListChange,
  ListInfo,
  ListMember,
  Role,
} from '../functions/src/features/lists/contract';
export type {
  Attachment,
  LikeKind,
  Post,
  PostRevision,
  Visibility,
} from '../functions/src/features/posts/contract';
export type { Person, Profile } from '../functions/src/features/profiles/contract';
export type { PatchOperation, Path } from '../functions/src/patching/operations';
export type { Json, Page } from '../functions/src/platform/contract';

export interface Contracts {
  profiles: typeof profilesContract;
  graph: typeof graphContract;
  posts: typeof postsContract;
  likes: typeof likesContract;
  comments: typeof commentsContract;
  feeds: typeof feedsContract;
  lists: typeof listsContract;
}

type InputOf<Op extends Operation> = z.input<Op['input']> & z.input<typeof envelope>;

/** An operation as a function. Its input may be left out where no field is required. */
type Method<Op> = Op extends Operation
  ? object extends InputOf<Op>
    ? (input?: InputOf<Op>) => Promise<z.output<Op['output']>>
    : (input: InputOf<Op>) => Promise<z.output<Op['output']>>
  : never;

export type Methods<Contract> = { readonly [Op in keyof Contract]: Method<Contract[Op]> };

export type Api = { readonly [Name in keyof Contracts]: Methods<Contracts[Name]> };

type AnyOperation = {
  [Name in keyof Contracts]: Contracts[Name][keyof Contracts[Name]];
}[keyof Contracts];

/** Every `details.reason` that the server can give. */
export type ServerReason = AnyOperation['errors'][number]['reason'] | CommonError['reason'];
