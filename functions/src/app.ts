// Puts the features together. Tests call the result in-process; index.ts deploys it.
import { createEngine } from './derive/engine';
import { commentsFeature } from './features/comments';
import type { Feature } from './features/feature';
import { feedsFeature } from './features/feeds';
import { graphFeature } from './features/graph';
import { likesFeature } from './features/likes';
import { listsFeature } from './features/lists';
import { postsFeature } from './features/posts';
import { profilesFeature, requireOwnProfile } from './features/profiles';
import { createRouter, type Router } from './platform/router';

/** By the name of each feature's callable. */
export const features = {
  profiles: profilesFeature,
  graph: graphFeature,
  posts: postsFeature,
  likes: likesFeature,
  comments: commentsFeature,
  feeds: feedsFeature,
  lists: listsFeature,
} satisfies Record<string, Feature>;

export const engine = createEngine(Object.values(features));

export function routerOf(name: keyof typeof features): Router {
  return createRouter({ name, handlers: features[name].handlers }, requireOwnProfile);
}
