// A scenario is a mix of random operations, with the check of how they must end.
import { expectCommunitiesToAddUp } from './community-check';
import { communityOperations } from './community-operations';
import { expectToMatchModel } from './compare';
import { expectDiscoveryToMatch } from './discovery-check';
import { discoveryOperations } from './discovery-operations';
import { operations } from './operations';

export const social = { operations, check: expectToMatchModel };

const { deleteAccount, letTimePass } = operations;

export const communities = {
  operations: { ...communityOperations, deleteAccount, letTimePass },
  check: expectCommunitiesToAddUp,
};

export const discovery = {
  operations: {
    ...discoveryOperations,
    deleteAccount,
    letTimePass: [1, ({ passDays }) => passDays(1)],
  },
  check: expectDiscoveryToMatch,
};
