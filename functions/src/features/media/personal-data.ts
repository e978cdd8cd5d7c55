import { needsNoErasing, owned } from '../../platform/personal-data';
import { media, mediaRuns, placed } from './collections';
import { presentMedia } from './present';

export const mediaPersonalData = [
  owned(media, (userId) => media.all(['ownerId', '==', userId]), {
    // Listing one that is kept as evidence would tell them of the report.
    present: ({ id, data }) =>
      data.stage === 'removed'
        ? undefined
        : { ...presentMedia(id, data), createdAt: data.createdAt },
    // Its trigger then takes it out of what stays, such as a group, and deletes it with its files.
    async erase(tx, doc, userId) {
      const places = ((await tx.peek(doc))?.places ?? [])
        .filter(({ path }) => !`${path}/`.startsWith(`users/${userId}/`))
        .map(({ path }) => ({ path, gates: [] }));
      tx.update(doc, { ownerId: null, name: null, ...placed(places) });
    },
  }),
  needsNoErasing(mediaRuns, 'It is only a number, and goes with its upload.'),
];
