import type { Timestamp } from 'firebase-admin/firestore';
import type { Place, ShownMedia } from '../../offers/media';
import { collection } from '../../platform/collection';
import { index } from '../../platform/indexes';
import type { MediaFailure } from './contract';

export interface MediaDoc {
  /** `null` once their account is deleted. Then its files go, and this document. */
  ownerId: string | null;
  /** A `removed` one stays only for its `evidence`, or until it has passed its gates on. */
  stage: 'uploading' | 'processing' | 'ready' | 'failed' | 'removed';
  /** As the client has described the file. */
  declared: { contentType: string; bytes: number };
  name: string | null;
  failure: MediaFailure | null;
  /** `null` until it is ready. */
  file: Omit<ShownMedia, 'name'> | null;
  /** The tokens of its links follow from this. */
  secret: string;
  /** Each has files and links of its own. See stored-files.ts. */
  generation: number;
  places: Place[];
  /** Grows whenever it is attached, also to the same place, so that a removal under way runs again. */
  placeRevision: number;
  /** The paths and the gates of its `places`, for queries. */
  watched: string[];
  /** Someone may hold its links who must not, so it needs a new generation. */
  isExposed: boolean;
  /** Closed gates, whose uploads after this one are still to be marked. See expose.ts. */
  passesOn: string[];
  /** Whether moderators need, or have, a copy. */
  evidence: 'none' | 'wanted' | 'kept';
  evidenceUrl: string | null;
  /** `null` once it has been attached. */
  expiresAt: Timestamp | null;
  createdAt: Timestamp;
}

export const media = collection('media/{mediaId}').of<MediaDoc>({ seldomWritten: true });

/** Creating one starts the function that processes the upload. */
export const mediaRuns = collection('mediaRuns/{mediaId}').of<{ attempts: number }>({
  isOnlyCreated: true,
  isHeavy: true,
});

export function placed(places: Place[]): Pick<MediaDoc, 'places' | 'watched'> {
  return { places, watched: [...new Set(places.flatMap(({ path, gates }) => [path, ...gates]))] };
}

export const mediaIndexes = [
  index(media, 'ownerId'),
  index(media, 'watched contains'),
  index(media, 'expiresAt'),
];
