// A scenario is a mix of random operations, with the check of how they must end. Its `short`
// runs have `length` steps, after a `prelude` that sets up what so few would seldom reach.
import { screening } from '../support/screening';
import { expectCommunitiesToAddUp } from './community-check';
import { communityOperations } from './community-operations';
import { expectToMatchModel } from './compare';
import { expectConversationsToMatch } from './conversation-check';
import { conversationOperations } from './conversation-operations';
import { expectDiscoveryToMatch } from './discovery-check';
import { discoveryOperations } from './discovery-operations';
import { expectLogsToAddUp } from './log-check';
import { logOperations } from './log-operations';
import { expectFilesToFollow } from './media-check';
import { mediaOperations } from './media-operations';
import { operations } from './operations';

export const social = {
  operations,
  check: expectToMatchModel,
  short: {
    length: 80,
    // Two people have enough followers to broadcast, and the others more posts than a backfill takes.
    prelude: [2, 3, 4].flatMap((who) => [
      ...[0, 1].map((n) => ({ op: 'follow', who, n })),
      ...Array(4).fill({ op: 'post', who, visibility: 'public', tags: [] }),
    ]),
  },
};

const { deleteAccount, letTimePass } = operations;

export const communities = {
  // Among so many operations, a short run would often lack a deletion.
  operations: { ...communityOperations, deleteAccount: [2, deleteAccount[1]], letTimePass },
  check: expectCommunitiesToAddUp,
  short: {
    length: 100,
    // A group of all five, with one of everything.
    prelude: [
      { op: 'createGroup', who: 0 },
      ...[1, 2, 3, 4].map((who) => ({ op: 'join', who })),
      ...[0, 1, 2, 3, 4].map((who) => ({ op: 'grant', who })),
      ...['createSharedList', 'shareList'].map((op, who) => ({ op, who })),
      ...['addTopic', 'addTopic', 'ask', 'answer', 'startPoll', 'announce', 'addRequirement'].map(
        (op, who) => ({ op, who }),
      ),
    ].map((step) => ({ n: 0, tags: [], ...step })),
  },
};

export const discovery = {
  operations: {
    ...discoveryOperations,
    deleteAccount,
    letTimePass: [1, ({ passDays }) => passDays(1)],
  },
  check: expectDiscoveryToMatch,
  short: {
    length: 80,
    prelude: ['addValues', 'createGroup', 'announce'].map((op) => ({ op, who: 0, n: 0 })),
  },
};

export const media = {
  operations: { ...mediaOperations, deleteAccount },
  check: expectFilesToFollow,
  short: { length: 80, prelude: [0, 1, 2].map((who) => ({ op: 'upload', who, n: 0 })) },
};

export const logs = {
  operations: { ...logOperations, deleteAccount },
  check: expectLogsToAddUp,
  short: { length: 80 },
};

export const conversations = {
  operations: { ...conversationOperations, deleteAccount },
  check: expectConversationsToMatch,
  own: screening(),
  short: { length: 70 },
};
