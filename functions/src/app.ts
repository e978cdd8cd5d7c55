// Puts the features together. Tests call the result in-process; index.ts deploys it.
import { createEngine } from './derive/engine';
import { createAccountFeature } from './features/account';
import { activityFeature } from './features/activity';
import { bookmarksFeature } from './features/bookmarks';
import { checklistsFeature } from './features/checklists';
import { commentsFeature } from './features/comments';
import { discoveryFeature } from './features/discovery';
import { eventsFeature } from './features/events';
import type { Feature } from './features/feature';
import { feedsFeature } from './features/feeds';
import { friendsFeature } from './features/friends';
import { graphFeature } from './features/graph';
import { groupsFeature } from './features/groups';
import { likesFeature } from './features/likes';
import { listsFeature } from './features/lists';
import { messagesFeature } from './features/messages';
import { moderationFeature } from './features/moderation';
import { notificationsFeature } from './features/notifications';
import { pointsFeature } from './features/points';
import { pollsFeature } from './features/polls';
import { postsFeature } from './features/posts';
import { profilesFeature, requireCaller } from './features/profiles';
import { pushFeature } from './features/push';
import { questionsFeature } from './features/questions';
import { ratingsFeature } from './features/ratings';
import { repostsFeature } from './features/reposts';
import { statisticsFeature } from './features/statistics';
import { topicsFeature } from './features/topics';
import { vocabularyFeature } from './features/vocabulary';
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
  groups: groupsFeature,
  topics: topicsFeature,
  questions: questionsFeature,
  polls: pollsFeature,
  events: eventsFeature,
  points: pointsFeature,
  ratings: ratingsFeature,
  checklists: checklistsFeature,
  statistics: statisticsFeature,
  vocabulary: vocabularyFeature,
  discovery: discoveryFeature,
  moderation: moderationFeature,
} satisfies Record<string, Feature>;

export const features = { ...listed, account: createAccountFeature(Object.values(listed)) };

export const engine = createEngine(Object.values(features));

export function routerOf(name: keyof typeof features): Router {
  return createRouter({ name, handlers: features[name].handlers }, requireCaller);
}
