import type { FirebaseApp } from 'firebase/app';
import { connectAuthEmulator, getAuth } from 'firebase/auth';
import {
  collection,
  connectFirestoreEmulator,
  doc,
  getFirestore,
  type Unsubscribe,
} from 'firebase/firestore';
import { connectFunctionsEmulator, getFunctions } from 'firebase/functions';
import type {
  Api,
  Comment,
  Conversation,
  DeletedComment,
  FeedItem,
  Json,
  LikeKind,
  Message,
  OwnOperations,
  Post,
  ResultIn,
} from './contracts';
import { HearthError } from './errors';
import type { Observer, Viewer, WatchOptions } from './listening';
import { ListReplica } from './lists/open-list';
import type { ReplicaOptions } from './lists/replica';
import { uploadMedia, type ReadyMedia, type UploadOptions } from './media/upload';
import { createApi } from './operations';
import { sessionKey, type Session } from './session';
import { watchComments, type WatchCommentsOptions } from './watch-comments';
import { watchFeed } from './watch-feed';
import { isLight, watchFeedLightly, type WatchFeedOptions } from './watch-feed-lightly';
import {
  watchConversations,
  watchNotifications,
  watchUnreadConversations,
  type LiveNotifications,
  type WatchConversationsOptions,
} from './watch-inbox';
import { watchReadMarkers, type ReadMarker } from './watch-markers';
import { watchMessages } from './watch-messages';
import { watchPost } from './watch-post';
import { watchTyping } from './watch-typing';

export interface EmulatorAddresses {
  host: string;
  authPort: number;
  functionsPort: number;
  firestorePort: number;
}

export interface HearthOptions {
  /** Where the functions are deployed: `us-central1` by default. */
  region?: string;
  /** The backend's setting `database`, if it has one. Listeners read from there. */
  database?: string;
  /** Use the local stack: `true` for its default addresses, or those that differ. */
  emulators?: boolean | Partial<EmulatorAddresses>;
  /** How often to repeat a call that got no answer or failed on the server: 4 by default. */
  retries?: number;
}

/** `Features` is `typeof features` of the app's features.ts, and `Kind` the kinds of like in its settings. */
export type Hearth<Features = unknown, Kind extends string = LikeKind> = DeletedComments &
  Api<Features, Kind> &
  OwnOperations<Features> &
  LiveViews<Features, Kind> &
  Uploads;

/** A shape such as `Post` or `FeedItem`, with the app's types of post, profile and notification. */
export type InApp<Shape, Features, Kind extends string = LikeKind> = unknown extends Features
  ? Shape
  : ResultIn<Features, Kind, Shape>;

/** Only a list that asks for deleted comments has them in its type. */
interface DeletedComments {
  comments: {
    list: (
      input: Parameters<Api['comments']['list']>[0] & { includeDeleted: true },
    ) => Promise<{ items: (Comment | DeletedComment)[]; cursor: string | null }>;
  };
}

interface LiveViews<Features, Kind extends string> {
  /** Follows a post, its counts and my like. Ends with `null` once it is deleted or hidden. */
  watchPost: (
    postId: string,
    observer: Observer<InApp<Post, Features, Kind> | null>,
  ) => Unsubscribe;
  /** Follows a post's newest comments. Ends with `null` once the post is deleted or hidden. */
  watchComments: (
    postId: string,
    observer: Observer<Comment[] | null>,
    options?: WatchCommentsOptions,
  ) => Unsubscribe;
  /** Follows the newest posts of my home feed. */
  watchFeed: (
    observer: Observer<InApp<FeedItem, Features, Kind>[]>,
    options?: WatchFeedOptions<TypeIn<InApp<Post, Features, Kind>>>,
  ) => Unsubscribe;
  /** Follows my newest notifications, and the number of unread ones. */
  watchNotifications: (
    observer: Observer<InApp<LiveNotifications, Features, Kind>>,
    options?: WatchOptions,
  ) => Unsubscribe;
  /** Follows my latest conversations, each with its last message and unread count. */
  watchConversations: (
    observer: Observer<Conversation[]>,
    options?: WatchConversationsOptions,
  ) => Unsubscribe;
  /** Follows the number of my unread conversations, for a badge. */
  watchUnreadConversations: (observer: Observer<number>) => Unsubscribe;
  /** Follows a conversation's newest messages. Ends with `null` once it is closed to me. */
  watchMessages: (
    conversationId: string,
    observer: Observer<Message[] | null>,
    options?: WatchOptions,
  ) => Unsubscribe;
  /** Follows how far a conversation's members have read. Ends with `null` once it is closed to me. */
  watchReadMarkers: (
    conversationId: string,
    observer: Observer<ReadMarker[] | null>,
  ) => Unsubscribe;
  /** Follows the ids of the other members who are typing. Ends with `null` once it is closed to me. */
  watchTyping: (
    conversationId: string,
    observer: Observer<string[] | null>,
    options?: WatchOptions,
  ) => Unsubscribe;
  /** Opens a live copy of a shared list, to read and edit. `Data` is taken on trust. */
  openList: <Data = Json>(listId: string, options?: ReplicaOptions) => Promise<ListReplica<Data>>;
}

interface Uploads {
  /** Uploads a photo or another file, and waits until it can be attached. */
  uploadMedia: (file: Blob, options?: UploadOptions) => Promise<ReadyMedia>;
}

type TypeIn<Shape> = Shape extends { type: infer Type } ? Extract<Type, string> : never;

const defaultEmulators: EmulatorAddresses = {
  host: '127.0.0.1',
  authPort: 9099,
  functionsPort: 5001,
  firestorePort: 8080,
};

/** Acts as whoever is signed in to the app. With `emulators`, call it before any other SDK use. */
export function createHearth<Features = unknown, Kind extends string = LikeKind>(
  app: FirebaseApp,
  { region, database, emulators, retries = 4 }: HearthOptions = {},
): Hearth<Features, Kind> {
  const auth = getAuth(app);
  const db = database === undefined ? getFirestore(app) : getFirestore(app, database);
  const functions = getFunctions(app, region);

  if (emulators) {
    const local = { ...defaultEmulators, ...(emulators === true ? {} : emulators) };
    connectAuthEmulator(auth, `http://${local.host}:${local.authPort}`, { disableWarnings: true });
    connectFirestoreEmulator(db, local.host, local.firestorePort);
    connectFunctionsEmulator(functions, local.host, local.functionsPort);
  }

  function viewer(): Viewer {
    if (auth.currentUser) return { db, userId: auth.currentUser.uid };
    throw new HearthError('unauthenticated', 'sign-in-required', 'Sign in first.', {});
  }

  // Firestore's id maker works everywhere. `crypto.randomUUID` needs HTTPS, and React Native lacks it.
  const newRequestId = (): string => doc(collection(db, 'requests')).id;
  const transport = { auth, functions, retries, newRequestId };
  const api = createApi(transport);
  const listsOnce = createApi({ ...transport, retries: 0 }).lists;
  const currentUserId = (): string | undefined => auth.currentUser?.uid;

  const hearth: Hearth = {
    ...api,
    async openList(listId, options) {
      const list = await api.lists.get({ listId });
      const connection = { ...viewer(), lists: api.lists, listsOnce, currentUserId, newRequestId };
      return new ListReplica(connection, list, options);
    },
    uploadMedia: (file, options) => uploadMedia({ media: api.media, retries }, file, options),
    watchPost: (postId, observer) => watchPost({ ...viewer(), api }, postId, observer),
    watchComments: (postId, observer, options) =>
      watchComments({ ...viewer(), api }, postId, observer, options),
    watchFeed: (observer, options) =>
      (isLight(options) ? watchFeedLightly : watchFeed)({ ...viewer(), api }, observer, options),
    watchNotifications: (observer, options) =>
      watchNotifications({ ...viewer(), api }, observer, options),
    watchConversations: (observer, options) =>
      watchConversations({ ...viewer(), api }, observer, options),
    watchUnreadConversations: (observer) =>
      watchUnreadConversations({ ...viewer(), api }, observer),
    watchTyping: (conversationId, observer, options) =>
      watchTyping(viewer(), conversationId, observer, options),
    watchMessages: (conversationId, observer, options) =>
      watchMessages(viewer(), conversationId, observer, options),
    watchReadMarkers: (conversationId, observer) =>
      watchReadMarkers(viewer(), conversationId, observer),
  };
  const session: Session = {
    currentUserId,
    newRequestId,
    onUserChange: (listener) => auth.onAuthStateChanged(listener),
  };
  return { ...hearth, [sessionKey]: session } as unknown as Hearth<Features, Kind>;
}
