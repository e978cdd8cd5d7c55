import { attachmentLimits } from '../../offers/attachments';
import { carriers, gates } from '../../offers/media';
import { needsNoErasing, owned } from '../../platform/personal-data';
import { defineFeature } from '../feature';
import { mediaInspections } from './audit';
import { removeLateOriginals, removeUnattached } from './chores';
import { media, mediaIndexes, mediaRuns } from './collections';
import { mediaContract } from './contract';
import { keeper } from './keeper';
import { mediaLimits, mediaRateLimits } from './limits';
import { presentMedia } from './present';
import { mediaReactions } from './reactions';
import { beginUpload, finishUpload, getUpload } from './upload';

export default defineFeature(mediaContract, {
  name: 'media',
  summary: 'Photos and files, uploaded to Cloud Storage.',
  handlers: { begin: beginUpload, finish: finishUpload, get: getUpload },
  collections: [media, mediaRuns],
  personalData: [
    owned(media, (userId) => media.all(['ownerId', '==', userId]), {
      // Listing one that is kept as evidence would tell them of the report.
      present: ({ id, data }) =>
        data.stage === 'removed'
          ? undefined
          : { ...presentMedia(id, data), createdAt: data.createdAt },
      // Its trigger then deletes the files, and the document.
      erase(tx, doc) {
        tx.update(doc, { ownerId: null, name: null });
      },
    }),
    needsNoErasing(mediaRuns, 'It is only a number, and goes with its upload.'),
  ],
  indexes: mediaIndexes,
  limits: { mediaLimits, attachmentLimits },
  rateLimits: mediaRateLimits,
  offers: [keeper],
  fromOffers(features) {
    const showing = carriers.in(features);
    return {
      reactions: mediaReactions(showing, gates.in(features)),
      inspections: mediaInspections(showing),
      chores: [removeUnattached(showing), removeLateOriginals],
    };
  },
});
