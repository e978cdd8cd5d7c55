import { defineFeature, owned } from 'hearth/server';
import { longRuns } from './long-runs';
import { awardPoints, earned } from './points';
import { coach, run } from './runs';

export const club = defineFeature(
  {},
  {
    requires: ['posts', 'points', 'graph', 'notifications'],
    offers: [run, coach, ...longRuns],
    hooks: [awardPoints],
    collections: [earned],
    personalData: [owned(earned, (userId) => earned.under({ userId }))],
  },
);
