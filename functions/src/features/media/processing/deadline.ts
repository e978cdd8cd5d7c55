import type { TimeoutOptions } from 'sharp';
import { BadFile } from './bad-file';
import { photoLimits } from './limits';

/** Gives the time that is left for the next step. */
export type Deadline = () => TimeoutOptions;

export function startDeadline(): Deadline {
  const end = performance.now() + photoLimits.seconds * 1000;
  // To sharp, 0 means no limit.
  return () => ({ seconds: Math.max(1, Math.ceil((end - performance.now()) / 1000)) });
}

/** sharp's errors have no codes. */
export function asTimeout(cause: unknown): BadFile | undefined {
  if (!/timeout: \d+% complete/.test(String(cause))) return undefined;
  const message = 'The picture takes too long to process. Make it smaller.';
  return new BadFile('too-many-pixels', message, { cause });
}
