import sharp, { type Metadata, type Sharp, type WebpOptions } from 'sharp';
import { rgbaToThumbHash } from 'thumbhash';
import { asStill, isAnimatedAvif } from './avif-still';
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
  const bytes = decodable(upload);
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
    .webp(frames > 1 ? timingOf(header) : {})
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

function decodable(upload: Buffer): Buffer {
  if (isPng(upload)) return withoutText(upload);
  return isAnimatedAvif(upload) ? asStill(upload) : upload;
}

/** A file may ask for longer pauses, in milliseconds, and for more plays than sharp can write. */
function timingOf({ delay, loop = 0 }: Metadata): WebpOptions {
  const capped = (value: number): number => Math.min(value, 0xffff);
  return { delay: delay?.map(capped), loop: capped(loop) };
}

async function thumbHashOf(tiny: Sharp): Promise<string> {
  const { data, info } = await tiny.ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return Buffer.from(rgbaToThumbHash(info.width, info.height, data)).toString('base64');
}
