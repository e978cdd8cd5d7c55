import { cascade, count, deleteWith, derive, labelledTally } from '../../derive';
import { automaticIndexes } from '../../platform/automatic-indexes';
import { onlyWith } from '../../platform/handler';
import { needsNoErasing, owned } from '../../platform/personal-data';
import { dayOf } from '../../platform/time';
import { defineFeature } from '../feature';
import { groups } from '../groups/shared';
import { posts } from '../posts/shared';
import { addToSurvey, removeFromSurvey, setArchived } from './arrange-survey';
import { ballots, pollDays, pollIndexes, surveys } from './collections';
import { pollsContract } from './contract';
import { surveyLimits } from './limits';
import { getSurvey } from './read-survey';
import { results } from './results';
import { vote } from './vote';

const totals = derive(ballots, ({ choices, createdAt: updatedAt }, { postId }) => {
  const day = dayOf(updatedAt);
  return ['voters', ...choices.map(String)].flatMap((total) => [
    count(posts.doc({ postId }), `pollTotals.${total}`),
    labelledTally(pollDays.doc({ postId, dayKey: `${total}-${day}` }), { day, total, updatedAt }),
  ]);
});

export default defineFeature(pollsContract, {
  name: 'polls',
  summary: 'Polls on posts, and surveys of them in groups.',
  requires: ['posts'],
  handlers: {
    vote,
    results,
    survey: onlyWith('groups', getSurvey),
    addToSurvey: onlyWith('groups', addToSurvey),
    setArchived: onlyWith('groups', setArchived),
    removeFromSurvey: onlyWith('groups', removeFromSurvey),
  },
  collections: [ballots, pollDays],
  derivations: [totals, ...cascade(posts, ballots)],
  personalData: [owned(ballots, (userId) => ballots.all(['userId', '==', userId]))],
  indexes: pollIndexes,
  limits: { surveyLimits },
  with: {
    groups: {
      collections: [surveys],
      derivations: [deleteWith(groups, surveys)],
      personalData: [needsNoErasing(surveys, 'It names nobody.')],
      indexes: [automaticIndexes(surveys)],
    },
  },
});
