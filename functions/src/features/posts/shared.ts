export {
  isForEveryone,
  isWithheld,
  speaksInPublic,
  findVisiblePost,
  requireShareablePost,
  requireVisiblePost,
} from './access';
export { isBroadcaster } from './broadcast';
export { postsOfTypes } from './by-type';
export { posts, tags } from './collections';
export type { MarkDoc, PostDoc, PostRef } from './collections';
export { findEntities } from './entities';
export { gatesOfPost } from './gates';
export { mentionKey, mentionTimes, resolveMentions } from './mentions';
export { canReadPost } from './readable-part';
export { requireMayReply } from './replies';
export { loadSpans, noteSpans } from './spans';
export { hasTag, spellingIn } from './tagged';

export * from './marks';
export { shownOnPost } from './viewer-marks';
export { mentionsIn } from './personal-data';
export {
  loadPostView,
  loadPublicPost,
  presentPoll,
  presentPost,
  quotedBy,
  quotesMuted,
  type PostView,
} from './post-view';
