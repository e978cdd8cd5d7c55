import type { Metadata } from 'sharp';
import { BadFile, damagedPicture } from './bad-file';
import { scansOf } from './jpeg-scans';
import { photoLimits } from './limits';

/** The pages of an AVIF are separate pictures, of which one is shown. */
export const framesOf = ({ format, pages = 1 }: Metadata): number =>
  format === 'heif' ? 1 : pages;

export function checkFrames(frames: number): void {
  if (frames > photoLimits.frames) {
    throw new BadFile(
      'too-many-frames',
      `The animation has ${frames} frames, and the limit is ${photoLimits.frames}. ` +
        'Shorten it, or upload it as a video.',
    );
  }
}

/** Refuses what would take too much memory or time, before any pixel is decoded. */
export function checkLimits(bytes: Buffer, header: Metadata): void {
  const { format, width, height } = header;
  const frames = framesOf(header);
  checkFrames(frames);

  const tooLarge = (limit: string): BadFile =>
    new BadFile(
      'too-many-pixels',
      `The picture has ${frames > 1 ? `${frames} frames of ` : ''}${width} × ${height} pixels, ` +
        `and the limit is ${limit}. Make it smaller.`,
    );
  const pixels = format === 'heif' ? photoLimits.avifPixels : photoLimits.pixels;
  if (width * height * frames > pixels) throw tooLarge(`${pixels / 1e6} million in all`);
  if (Math.max(width, height) > photoLimits.side) throw tooLarge(`${photoLimits.side} on a side`);

  if (format === 'jpeg' && scansOf(bytes) > photoLimits.scans) {
    throw damagedPicture(new Error(`The JPEG has more than ${photoLimits.scans} scans.`));
  }
}
