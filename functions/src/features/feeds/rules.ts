import { allow, allowAcross } from '../../platform/security-rules';
import { homeFeeds } from './collections';

export const feedRules = [
  // Entries hold only ids, times and types. Each post is checked when it is read.
  allow(homeFeeds.inbox, {
    get: 'isActiveUser(userId)',
    list: 'isBounded() && isActiveUser(userId)',
  }),
  // The same entries, before delivery. Those of an author with many followers stay here.
  allow(homeFeeds.outbox, {
    list: 'isBounded() && isActive() && canSeeUser(userId) && (follows(userId) || isFriendOf(userId))',
  }),
  // A reader's own subscriptions, which say whose outbox to listen to.
  allowAcross(homeFeeds.audience, 'isBounded() && isActiveUser(resource.data.readerId)'),
];
