// The one list of Hearth's features. After a change, run `npm run generate`.
// Each is loaded when it is first asked for. A build replaces this file: see cli/build/split-catalog.ts.
import type { Feature } from './feature';

interface Declared {
  default: Feature;
}

/** These are on unless the settings choose, and each has a callable of its own. Add no more. */
const firstRelease = {
  profiles: () => require('./profiles') as Declared,
  graph: () => require('./graph') as Declared,
  friends: () => require('./friends') as Declared,
  posts: () => require('./posts') as Declared,
  likes: () => require('./likes') as Declared,
  reposts: () => require('./reposts') as Declared,
  bookmarks: () => require('./bookmarks') as Declared,
  comments: () => require('./comments') as Declared,
  activity: () => require('./activity') as Declared,
  feeds: () => require('./feeds') as Declared,
  notifications: () => require('./notifications') as Declared,
  messages: () => require('./messages') as Declared,
  push: () => require('./push') as Declared,
  lists: () => require('./lists') as Declared,
  groups: () => require('./groups') as Declared,
  topics: () => require('./topics') as Declared,
  questions: () => require('./questions') as Declared,
  polls: () => require('./polls') as Declared,
  events: () => require('./events') as Declared,
  points: () => require('./points') as Declared,
  ratings: () => require('./ratings') as Declared,
  checklists: () => require('./checklists') as Declared,
  statistics: () => require('./statistics') as Declared,
  vocabulary: () => require('./vocabulary') as Declared,
  discovery: () => require('./discovery') as Declared,
  moderation: () => require('./moderation') as Declared,
  account: () => require('./account') as Declared,
};

export const catalog: Record<string, () => Declared> = {
  ...firstRelease,
  media: () => require('./media') as Declared,
  formulas: () => require('./formulas') as Declared,
  journal: () => require('./journal') as Declared,
  funnels: () => require('./funnels') as Declared,
};

export const firstReleaseNames = Object.keys(firstRelease);
