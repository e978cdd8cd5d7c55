// The deployed functions.
import { engine, routerOf } from './app';
import { jobRunner, nightlyRunner, triggers } from './derive/cloud-functions';
import { callable } from './platform/callable';

export const profiles = callable(routerOf('profiles'));
export const graph = callable(routerOf('graph'));
export const posts = callable(routerOf('posts'));
export const likes = callable(routerOf('likes'));
export const comments = callable(routerOf('comments'));
export const feeds = callable(routerOf('feeds'));
export const lists = callable(routerOf('lists'));

/** Deployed as derive-users, derive-posts and so on. */
export const derive = triggers(engine);
export const deriveJobs = jobRunner(engine);
export const nightlyAudit = nightlyRunner(engine);
