import { attachmentLimits } from '../../offers/attachments';
import { carriers, gates } from '../../offers/media';
import { defineFeature } from '../feature';
import { mediaInspections } from './audit';
import { removeLateOriginals, removeUnattached } from './chores';
import { media, mediaIndexes, mediaRuns } from './collections';
import { mediaContract } from './contract';
import { keeper } from './keeper';
import { mediaLimits, mediaRateLimits } from './limits';
import { mediaPersonalData } from './personal-data';
import { mediaReactions } from './reactions';
import { beginUpload, finishUpload, getUpload } from './upload';

export default defineFeature(mediaContract, {
  name: 'media',
  summary: 'Photos and files, uploaded to Cloud Storage.',
  handlers: { begin: beginUpload, finish: finishUpload, get: getUpload },
  collections: [media, mediaRuns],
  personalData: mediaPersonalData,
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
