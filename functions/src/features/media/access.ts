import type { MediaDoc } from './collections';
import { mediaNotFound } from './contract';

/** Another's upload, and one that stays only as evidence, look as if there were none. */
export function requireOwn(
  upload: MediaDoc | undefined,
  userId: string,
  details?: { field: string },
): MediaDoc {
  if (upload?.ownerId !== userId || upload.stage === 'removed')
    throw mediaNotFound(undefined, details);
  return upload;
}
