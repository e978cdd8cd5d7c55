import { hourMs } from '../../platform/limits';
import { mediaSettings } from '../../settings';

const { photoBytes, fileBytes, bytesPerDay } = mediaSettings;

export const mediaLimits = {
  photoBytes,
  fileBytes,
  bytesPerDay,
  nameLength: 255,
  /** How many posts, messages and so on may show one upload. Each is rewritten when its links are. */
  carriers: 10,
  /** An upload that nothing has shown by then is removed. */
  unattachedMs: 24 * hourMs,
  /** A file that has stopped the function this often is given up. */
  attempts: 3,
};

export const mediaRateLimits = { begin: { calls: 1000, perMs: 3 * hourMs } };
