import { carriedIndex, cascade } from '../../derive';
import { activityType } from '../../offers/actions';
import { index } from '../../platform/indexes';
import { owned } from '../../platform/personal-data';
import { activityKinds } from '../../settings';
import { defineFeature } from '../feature';
import { actionEntries, activityIndexes, records, streamIndex } from './collections';
import { activityContract } from './contract';
import { actionEffects } from './effects';
import { activitySettings } from './limits';
import { postsIn, recordActivity, recordedActions, removeActivity } from './record-activity';
import { soleActionsIn } from './sources';

export default defineFeature(activityContract, {
  name: 'activity',
  summary: 'Who did what, for activity feeds, profile tabs and notifications.',
  handlers: { record: recordActivity, remove: removeActivity },
  collections: [records, actionEntries],
  derivations: [],
  personalData: [owned(records, (userId) => records.all(['actorId', '==', userId]))],
  indexes: activityIndexes,
  limits: { activitySettings },
  offers: [recordedActions, ...[...new Set(activityKinds)].map(activityType)],
  fromOffers(features) {
    const about = postsIn(features)?.collection;
    return {
      derivations: [
        ...actionEffects(features),
        ...(about ? cascade(about, records, { via: 'postId' }) : []),
      ],
      indexes: [
        ...(about ? [index(records, 'postId')] : []),
        ...(soleActionsIn(features).length > 0 ? [carriedIndex(streamIndex)] : []),
      ],
    };
  },
});
