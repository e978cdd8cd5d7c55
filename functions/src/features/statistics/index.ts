import { defineFeature } from '../feature';
import { groupDays, topicActivity } from './collections';
import { statisticsContract } from './contract';
import { statisticsEffects } from './effects';
import { groupStatistics } from './group-statistics';

export const statisticsFeature = defineFeature(statisticsContract, {
  handlers: { group: groupStatistics },
  collections: [groupDays, topicActivity],
  derivations: statisticsEffects,
  personalData: [],
});
