// Puts the features together. Tests call the result in-process; index.ts deploys it.
import { createEngine } from './derive/engine';
import { createAccountFeature } from './features/account';
import { activityFeature } from './features/activity';
import { bookmarksFeature } from './features/bookmarks';
import { commentsFeature } from './features/comments';
import type { Feature } from './features/feature';
import { feedsFeature } from './features/feeds';
import { friendsFeature } from './features/friends';
import { graphFeature } from './features/graph';
import { likesFeature } from './features/likes';
import { listsFeature } from './features/lists';
import { messagesFeature } from './features/messages';
import { moderationFeature } from './features/moderation';
import { notificationsFeature } from './features/notifications';
import { postsFeature } from './features/posts';
import { profilesFeature, requireCaller } from './features/profiles';
import { pushFeature } from './features/push';
import { repostsFeature } from './features/reposts';
import { createRouter, type Router } from './platform/router';

/** By the name of each feature's callable. */
const listed = {
  profiles: profilesFeature,
  graph: graphFeature,
  friends: friendsFeature,
  posts: postsFeature,
  likes: likesFeature,
  reposts: repostsFeature,
  bookmarks: bookmarksFeature,
  comments: commentsFeature,
  activity: activityFeature,
  feeds: feedsFeature,
  notifications: notificationsFeature,
  messages: messagesFeature,
  push: pushFeature,
  lists: listsFeature,
  moderation: moderationFeature,
} satisfies Record<string, Feature>;

export const features = { ...listed, account: createAccountFeature(Object.values(listed)) };

export const engine = createEngine(Object.values(features));

export function routerOf(name: keyof typeof features): Router {
  return createRouter({ name, handlers: features[name].handlers }, requireCaller);
}
