// What `media` does within other features' writes.
import { keepers } from '../../offers/media';
import { invalidField } from '../../platform/errors';
import { requireOwn } from './access';
import { media, placed } from './collections';
import { mediaNotFound, mediaNotReady } from './contract';
import { mediaLimits } from './limits';

export const keeper = keepers.offer({
  errors: [mediaNotFound, mediaNotReady],

  async attach({ tx, userId }, mediaId, { place, at }) {
    const doc = media.doc({ mediaId });
    const details = { field: at.join('.') };
    const upload = requireOwn(await tx.peek(doc), userId, details);
    if (!upload.file)
      throw mediaNotReady(
        upload.failure ? `The upload has failed. ${upload.failure.message}` : undefined,
        details,
      );
    const others = upload.places.filter(({ path }) => path !== place.path);
    if (others.length >= mediaLimits.places)
      throw invalidField(at, `is shown in ${mediaLimits.places} places already. Upload it again`);
    const placeRevision = upload.placeRevision + 1;
    tx.update(doc, { ...placed([...others, place]), placeRevision, expiresAt: null });
    return { ...upload.file, name: upload.name };
  },

  async move(tx, mediaId, { from, to, narrows }) {
    const doc = media.doc({ mediaId });
    const upload = await tx.peek(doc);
    if (upload?.stage !== 'ready') return;
    const places = upload.places.map((one) =>
      one.path === from.path ? { ...one, path: to.path } : one,
    );
    tx.update(doc, { ...placed(places), isExposed: upload.isExposed || narrows });
  },

  async keepAsEvidence(tx, mediaId) {
    const doc = media.doc({ mediaId });
    const upload = await tx.peek(doc);
    if (!upload?.evidenceUrl) return undefined;
    if (upload.evidence !== 'none') return upload.evidenceUrl;
    if (upload.stage !== 'ready') return undefined;
    tx.update(doc, { evidence: 'wanted' });
    return upload.evidenceUrl;
  },
});
