import { cascade, entry } from '../../derive';
import { owned } from '../../platform/personal-data';
import { defineFeature } from '../feature';
import { posts } from '../posts';
import { streamsOf } from './action';
import { actionEntries, records } from './collections';
import { activityContract } from './contract';
import { recordActivity, removeActivity } from './record-activity';
import { deriveFromActions } from './sources';

export { streamOf, streamOfNotice } from './action';
export { loadActionView, presentActivity, type ActionView } from './action-view';
export { actionEntries } from './collections';
export { findActions } from './find-actions';
export { deriveFromActions } from './sources';

export const activityFeature = defineFeature(activityContract, {
  handlers: { record: recordActivity, remove: removeActivity },
  collections: [records, actionEntries],
  derivations: [
    ...deriveFromActions((action) => [
      entry(actionEntries.doc({ actionId: action.id }), {
        streams: streamsOf(action),
        createdAt: action.createdAt,
      }),
    ]),
    ...cascade(posts, records, { via: 'postId' }),
  ],
  personalData: [owned(records, (userId) => records.all(['actorId', '==', userId]))],
});
