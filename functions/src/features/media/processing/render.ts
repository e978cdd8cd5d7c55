import sharp, { type Sharp } from 'sharp';
import { rgbaToThumbHash } from 'thumbhash';
import { checkFrames, checkLimits, framesOf } from './check-limits';
import { asTimeout, startDeadline } from './deadline';
import { decode, headerOf } from './decode';
import { photoSizes } from './limits';
import { isPng, withoutText } from './png-text';
import { fullSize, within } from './sizes';
import { webpFramesOf } from './webp-frames';

interface Rendered {
  /** Of the full size, upright. */
  width: number;
  height: number;
  /** A ThumbHash, in base64. */
  placeholder: string;
  /** WebP, animated if the upload is an animated GIF or WebP. */
  full: Buffer;
  /** WebP, always still. */
  thumbnail: Buffer;
}

/** Makes the sizes of a photo. Throws `BadFile` if it is damaged or too large. */
export async function render(upload: Buffer): Promise<Rendered> {
  const deadline = startDeadline();
  const bytes = isPng(upload) ? withoutText(upload) : upload;
  // The time to read a WebP's header grows with the square of its frames.
  checkFrames(webpFramesOf(bytes));
  const header = await headerOf(bytes);
  checkLimits(bytes, header);

  // Every size is made from these bare pixels, so no metadata can reach one.
  const size = fullSize(header.autoOrient);
  const { data, frame } = await decode(bytes, header, size, deadline);

  const frames = framesOf(header);
  const allFrames = { ...frame, height: size.height * frames, pageHeight: size.height };
  const full = await sharp(data, { raw: allFrames, animated: frames > 1 })
    .webp(frames > 1 ? { delay: header.delay, loop: header.loop } : {})
    .timeout(deadline())
    .toBuffer()
    .catch((error: unknown) => {
      throw asTimeout(error) ?? error;
    });

  const firstFrame = (side: number): Sharp =>
    sharp(data, { raw: frame }).resize({ ...within(size, side), fit: 'fill' });
  const thumbnail = await firstFrame(photoSizes.thumbnail).webp().toBuffer();
  const placeholder = await thumbHashOf(firstFrame(photoSizes.placeholder));
  return { ...size, placeholder, full, thumbnail };
}

async function thumbHashOf(tiny: Sharp): Promise<string> {
  const { data, info } = await tiny.ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return Buffer.from(rgbaToThumbHash(info.width, info.height, data)).toString('base64');
}
