// A scenario is a mix of random operations, with the check of how they must end.
import { expectCommunitiesToAddUp } from './community-check';
import { communityOperations } from './community-operations';
import { expectToMatchModel } from './compare';
import { operations } from './operations';

export const social = { operations, check: expectToMatchModel };

const { deleteAccount, letTimePass } = operations;

export const communities = {
  operations: { ...communityOperations, deleteAccount, letTimePass },
  check: expectCommunitiesToAddUp,
};
