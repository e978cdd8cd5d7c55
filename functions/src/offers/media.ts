// What features tell `media` of the documents that show uploads, and what it does for them.
import type { WriteContext } from '../platform/call';
import type { Collection, CollectionInfo, Doc, Ids } from '../platform/collection';
import { offerKind, type Offer } from '../platform/offer';
import type { Documents } from '../platform/reader';
import type { Transaction } from '../platform/transaction';
import type { Attachment, FileType, Photo } from './attachments';
import type { TargetKind } from './targets';

/** What a document copies from an upload, so that showing it costs no read. */
export interface ShownMedia {
  type: FileType;
  url: string;
  thumbnailUrl: string | null;
  placeholder: string | null;
  width: number | null;
  height: number | null;
  contentType: string;
  bytes: number;
  name: string | null;
}

/** A document that shows an upload, and the gates that decide who sees it there. */
export interface Place {
  path: string;
  gates: string[];
}

/** An upload, and its link as a document has it. */
export interface Reference {
  mediaId: string;
  url: string | null;
}

/** `shown` is `null` if the upload is to go. */
export interface Renewal {
  mediaId: string;
  ownerId: string | null;
  shown: ShownMedia | null;
}

/** A collection whose documents show uploads. */
export interface Carrier<Data = unknown> {
  source: CollectionInfo;
  field: string;
  referencesIn: (data: Data) => Reference[];
  renew: (tx: Transaction, row: Doc<Data> & { data: Data }, renewal: Renewal) => unknown;
}

export const carriers = offerKind<Carrier>('carrier of media');

export function carrier<Data>(declared: Carrier<Data>): Offer {
  return carriers.offer(declared as Carrier);
}

export function withMedia(bare: Attachment, shown: ShownMedia): Attachment {
  const filled = { ...bare, ...shown, type: bare.type };
  return bare.type === 'link' ? { ...filled, url: bare.url, imageUrl: shown.url } : filled;
}

/** Also one that has ended, which a client may still hold. */
export function isLinkTo(
  { mediaId }: { mediaId?: string | undefined },
  url: string | null,
): boolean {
  return mediaId !== undefined && url !== null && url.includes(`%2Fmedia%2F${mediaId}%2F`);
}

export function referencesAmong(attachments: Attachment[] = []): Reference[] {
  return attachments.flatMap(({ type, mediaId, url, imageUrl = null }) =>
    mediaId === undefined ? [] : { mediaId, url: type === 'link' ? imageUrl : url },
  );
}

export function attachmentCarrier<Data extends { attachments?: Attachment[] }, Path extends string>(
  source: Collection<Data, Path>,
  onRenewal?: (tx: Transaction, ids: Ids<Path>) => Promise<void>,
): Offer {
  return carrier<{ attachments?: Attachment[] }>({
    source,
    field: 'attachments',
    referencesIn: ({ attachments }) => referencesAmong(attachments),
    async renew(tx, row, { mediaId, shown }) {
      const attachments = (row.data.attachments ?? []).flatMap((one) =>
        one.mediaId !== mediaId ? one : shown ? withMedia(one, shown) : [],
      );
      tx.update(row, { attachments });
      await onRenewal?.(tx, source.idsOf(row.path));
    },
  });
}

export function asPhoto(
  { mediaId, alt }: Pick<Photo, 'mediaId' | 'alt'>,
  shown: ShownMedia | null,
): Photo | null {
  if (!shown?.thumbnailUrl || !shown.placeholder || !shown.width || !shown.height) return null;
  const { url, thumbnailUrl, placeholder, width, height } = shown;
  return { mediaId, alt, url, thumbnailUrl, placeholder, width, height };
}

/** A cover that is withheld keeps only its id and its alt text. */
export type StoredCover = Photo | (Pick<Photo, 'mediaId' | 'alt'> & { url: null });

export function presentCover(cover: StoredCover | null | undefined): Photo | null {
  return cover?.url ? cover : null;
}

export function coverCarrier<Data extends { cover?: StoredCover | null }, Path extends string>(
  source: Collection<Data, Path>,
  isWithheld?: (docs: Documents, uploaderId: string) => Promise<boolean>,
): Offer {
  return carrier<{ cover?: StoredCover | null }>({
    source,
    field: 'cover',
    referencesIn: ({ cover }) => (cover ? [cover] : []),
    async renew(tx, row, { mediaId, ownerId, shown }) {
      const bare = { mediaId, alt: row.data.cover?.alt ?? '' };
      const withholds = ownerId !== null && (await isWithheld?.(tx, ownerId));
      tx.update(row, { cover: withholds ? { ...bare, url: null } : asPhoto(bare, shown) });
    },
  });
}

/** A change of a document after which the links that people hold must end. */
export interface Gate {
  source: CollectionInfo;
  name: string;
  hasClosed: (before: unknown, after: unknown) => boolean;
}

export const gates = offerKind<Gate>('gate of media');

export function gateKey(path: string, name: string): string {
  return `${path}#${name}`;
}

/** `of` names one document's gate, for a `Place`. */
export function gate<Data, Pattern extends string>(
  source: Collection<Data, Pattern>,
  name: string,
  hasClosed: (before: Data, after: Data) => boolean,
): Offer & { of: (ids: Ids<Pattern>) => string } {
  return {
    ...gates.offer({ source, name, hasClosed } as Gate),
    of: (ids) => gateKey(source.doc(ids).path, name),
  };
}

/** What `media` offers. Each works within the transaction of the write that needs it. */
export interface Keeper extends Pick<TargetKind, 'errors'> {
  /** Refuses an upload that is not the caller's, or not ready. `at` is its place in the input. */
  attach: (
    context: Pick<WriteContext, 'tx' | 'userId'>,
    mediaId: string,
    where: { place: Place; at: (string | number)[] },
  ) => Promise<ShownMedia>;
  move: (tx: Transaction, mediaId: string, move: Move) => Promise<void>;
  /** A link that outlasts what shows the upload. `undefined` if it is gone already. */
  keepAsEvidence: (tx: Transaction, mediaId: string) => Promise<string | undefined>;
}

export interface Move {
  from: Doc;
  to: Doc;
  /** Fewer people see it there. */
  narrows: boolean;
}

export const keepers = offerKind<Keeper>('keeper of media');
