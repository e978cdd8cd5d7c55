import sharp, { type Metadata } from 'sharp';
import { rgbaToThumbHash } from 'thumbhash';
import { BadFile } from './bad-file';
import { photoLimits, photoSizes } from './limits';
import { fullSize, within } from './sizes';

sharp.cache(false);
sharp.block({ operation: ['VipsForeignLoad'] });
sharp.unblock({
  operation: ['Jpeg', 'Png', 'Webp', 'Heif', 'Nsgif'].map((name) => `VipsForeignLoad${name}Buffer`),
});

interface Rendered {
  width: number;
  height: number;
  placeholder: string;
  full: Buffer;
  thumbnail: Buffer;
}

export async function render(bytes: Buffer): Promise<Rendered> {
  const header = await reading(
    sharp(bytes, { limitInputPixels: false, failOn: 'error' }).metadata(),
  );
  const frames = framesOf(header);
  if (frames > photoLimits.frames) throw new BadFile('too-many-frames', 'Too many frames.');
  if (header.width * header.height * frames > photoLimits.pixels)
    throw new BadFile('too-many-pixels', 'Too many pixels.');
  const size = fullSize(header.autoOrient);
  const { data, info } = await reading(
    sharp(bytes, { failOn: 'error', autoOrient: true, animated: frames > 1 })
      .resize({ ...size, fit: 'fill' })
      .timeout({ seconds: photoLimits.seconds })
      .raw()
      .toBuffer({ resolveWithObject: true }),
  );
  const raw = { ...size, channels: info.channels };
  const full = await sharp(data, {
    raw: { ...raw, height: info.height, pageHeight: size.height },
    animated: frames > 1,
  })
    .webp(frames > 1 ? { delay: header.delay, loop: header.loop } : {})
    .toBuffer();
  const first = (side: number) =>
    sharp(data, { raw }).resize({ ...within(size, side), fit: 'fill' });
  const thumbnail = await first(photoSizes.thumbnail).webp().toBuffer();
  const tiny = await first(photoSizes.placeholder)
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  const hash = rgbaToThumbHash(tiny.info.width, tiny.info.height, tiny.data);
  return { ...size, placeholder: Buffer.from(hash).toString('base64'), full, thumbnail };
}

const framesOf = ({ format, pages = 1 }: Metadata) => (format === 'heif' ? 1 : pages);

async function reading<T>(work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (cause) {
    throw new BadFile('file-damaged', 'The picture is damaged or incomplete.', { cause });
  }
}
