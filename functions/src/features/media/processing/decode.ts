import sharp, { type Metadata, type Raw } from 'sharp';
import { damagedPicture } from './bad-file';
import { framesOf } from './check-limits';
import { asTimeout, type Deadline } from './deadline';
import { isCutShort } from './gif-end';
import type { Size } from './sizes';

// No upload is read twice, so a cache would only hold memory.
sharp.cache(false);
// The other decoders, such as those of SVG and TIFF, never see an upload.
sharp.block({ operation: ['VipsForeignLoad'] });
sharp.unblock({
  operation: ['Jpeg', 'Png', 'Webp', 'Heif', 'Nsgif'].map((name) => `VipsForeignLoad${name}Buffer`),
});

/** Many cameras write files that raise warnings. `checkLimits` counts the pixels, and gives a reason. */
const decoding = { failOn: 'error', limitInputPixels: false } as const;

/** Upright, in sRGB, one frame after another. */
interface Pixels {
  data: Buffer;
  frame: Raw;
}

export async function headerOf(bytes: Buffer): Promise<Metadata> {
  try {
    const header = await sharp(bytes, decoding).metadata();
    if (header.format === 'gif' && isCutShort(bytes)) throw new Error('The GIF is cut short.');
    return header;
  } catch (error) {
    throw damagedPicture(error);
  }
}

/** Shrinks while it reads, so most pictures are never in memory at their own size. */
export async function decode(
  bytes: Buffer,
  header: Metadata,
  size: Size,
  deadline: Deadline,
): Promise<Pixels> {
  const animated = framesOf(header) > 1;
  // sharp holds an animation as one tall picture, and can't turn that frame by frame.
  const turn = animated ? turns[header.orientation ?? 1] : undefined;
  const read = turn && turn.angle % 180 ? { width: size.height, height: size.width } : size;
  const { data, info } = await sharp(bytes, { ...decoding, animated, autoOrient: !animated })
    .resize({ ...read, fit: 'fill' })
    .timeout(deadline())
    .raw()
    .toBuffer({ resolveWithObject: true })
    .catch((error: unknown) => {
      throw asTimeout(error) ?? damagedPicture(error);
    });
  if (turn) await turnEachFrame(data, { ...read, channels: info.channels }, turn);
  return { data, frame: { ...size, channels: info.channels } };
}

interface Turn {
  mirror: boolean;
  angle: number;
}

/** By EXIF orientation. */
const turns: Record<number, Turn> = {
  2: { mirror: true, angle: 0 },
  3: { mirror: false, angle: 180 },
  4: { mirror: true, angle: 180 },
  5: { mirror: true, angle: 270 },
  6: { mirror: false, angle: 90 },
  7: { mirror: true, angle: 90 },
  8: { mirror: false, angle: 270 },
};

async function turnEachFrame(data: Buffer, raw: Raw, { mirror, angle }: Turn): Promise<void> {
  const length = raw.width * raw.height * raw.channels;
  for (let at = 0; at < data.length; at += length) {
    const frame = sharp(data.subarray(at, at + length), { raw });
    data.set(await frame.flop(mirror).rotate(angle).raw().toBuffer(), at);
  }
}
