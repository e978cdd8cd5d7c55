// Keeps an upload and the documents that show it in step. Nothing here touches Storage.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Carrier, Place, Renewal } from '../../offers/media';
import type { Store } from '../../platform/store';
import { isAfter } from '../../platform/time';
import type { Transaction } from '../../platform/transaction';
import { media, mediaRuns, placed, type MediaDoc } from './collections';

export interface PlacesContext {
  store: Store;
  now: () => Timestamp;
  carriers: Carrier[];
}

interface Showing {
  place: Place;
  /** Absent while its feature is off. The place then counts as showing the upload. */
  carrier: Carrier | undefined;
  data: unknown;
}

/** Those of its places that still show it. */
export async function findShowing(
  docs: Pick<Transaction, 'peek'>,
  carriers: Carrier[],
  { mediaId, places }: { mediaId: string; places: Place[] },
): Promise<Showing[]> {
  const all = await Promise.all(
    places.map(async (place) => ({
      place,
      carrier: carriers.find(({ source }) => source.contains(place.path)),
      data: await docs.peek(place),
    })),
  );
  return all.filter(
    ({ carrier, data }) =>
      data !== undefined &&
      (carrier?.referencesIn(data).some((one) => one.mediaId === mediaId) ?? true),
  );
}

export async function renewAll(
  tx: Transaction,
  showing: Showing[],
  renewal: Renewal,
): Promise<void> {
  for (const { carrier, place, data } of showing)
    await carrier?.renew(tx, { path: place.path, data }, renewal);
}

/** Drops the places that no longer show an upload, and removes one that has no use left. */
export function reviewPlaces(
  { store, now, carriers }: PlacesContext,
  mediaId: string,
): Promise<MediaDoc | undefined> {
  const doc = media.doc({ mediaId });
  return store.transact(async (tx) => {
    const upload = await tx.peek(doc);
    if (!upload) return undefined;
    const { ownerId, places, expiresAt } = upload;
    const showing = await findShowing(tx, carriers, { mediaId, places });
    const isWanted = expiresAt ? isAfter(expiresAt, now()) : showing.length > 0;

    if (isWanted && ownerId !== null) {
      if (showing.length === places.length) return upload;
      // Those who saw it in the place that is gone may not see the others.
      const changes = { ...placed(showing.map(({ place }) => place)), isExposed: true };
      tx.update(doc, changes);
      return { ...upload, ...changes };
    }

    await renewAll(tx, showing, { mediaId, ownerId, shown: null });
    if (upload.stage === 'processing') tx.delete(mediaRuns.doc({ mediaId }));
    const isEvidence = upload.evidence !== 'none' && ownerId !== null;
    if (!isEvidence && upload.passesOn.length === 0) tx.delete(doc);
    else if (upload.stage !== 'removed' || upload.isExposed)
      tx.update(doc, { stage: 'removed', ...placed([]), isExposed: false, expiresAt: null });
    return undefined;
  });
}

/** After a document has stopped showing some upload. */
export async function reviewUploadsAt(context: PlacesContext, path: string): Promise<void> {
  const uploads = media.all(['watched', 'array-contains', path]);
  for await (const rows of context.store.pages(uploads, { limit: 100, fields: [] })) {
    await Promise.all(rows.map(({ id }) => reviewPlaces(context, id)));
  }
}
