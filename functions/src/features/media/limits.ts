import { hourMs } from '../../platform/limits';
import { mediaSettings } from '../../settings';

const { photoBytes, fileBytes, bytesPerDay } = mediaSettings;

export const mediaLimits = {
  photoBytes,
  fileBytes,
  bytesPerDay,
  nameLength: 255,
  nameBytes: 765,
  /** How many posts, messages and so on may show one upload. Each is rewritten when its links are. */
  places: 10,
  /** An upload that nothing has shown by then is removed. */
  unattachedMs: 24 * hourMs,
  /** How many uploads one step marks for new links, when a user or a group has many. */
  exposedPerStep: 50,
  /** A file that has stopped the function this often is given up. */
  attempts: 5,
};

export const mediaRateLimits = { begin: { calls: 1000, perMs: 3 * hourMs } };

/** What to tell the user, if a file of this size is too large. */
export function oversize(bytes: number, { isPhoto }: { isPhoto: boolean }): string | undefined {
  const limit = Math.min(
    mediaLimits[isPhoto ? 'photoBytes' : 'fileBytes'],
    mediaLimits.bytesPerDay,
  );
  if (bytes <= limit) return undefined;
  const megabytes = (limit / 1024 ** 2).toLocaleString('en', { maximumSignificantDigits: 4 });
  return `A ${isPhoto ? 'photo' : 'file'} may have ${megabytes} MB (${limit} bytes). This one has ${bytes} bytes.`;
}
