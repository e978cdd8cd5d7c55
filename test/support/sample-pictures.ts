// Generated pictures of unusual kinds, and bombs: small files that are huge or slow to decode.
import { crc32, deflateSync } from 'node:zlib';
import sharp from 'sharp';

export const flat = (width: number, height: number, background = '#c85a1e') =>
  sharp({ create: { width, height, channels: 4, background }, limitInputPixels: false });

/** One frame for each colour, ready to be saved as GIF or WebP. */
export async function animation(colours: string[], width = 48, height = 32) {
  const frames = await Promise.all(
    colours.map((each) => flat(width, height, each).raw().toBuffer()),
  );
  const raw = { width, height: height * frames.length, pageHeight: height, channels: 4 } as const;
  return sharp(Buffer.concat(frames), { raw, animated: true });
}

/** Each frame changes one pixel, so the file stays tiny. A side may have up to 2,048 pixels. */
export function gifOf(frames: number, side = 1): Buffer {
  const header = Buffer.from('47494638396100000000800000ff00000000ff', 'hex');
  header.writeUInt16LE(side, 6);
  header.writeUInt16LE(side, 8);
  const two = ['44', '4c'].map((pixel) => `21f904000a0000002c0000000001000100000202${pixel}0100`);
  const body = Buffer.alloc((frames * two[0].length) / 2, two.join(''), 'hex');
  return Buffer.concat([header, body, Buffer.from(';')]);
}

/** An animation of one pixel, whose second frame is repeated. */
export async function webpOf(frames: number): Promise<Buffer> {
  const two = await (await animation(['red', 'blue'], 1, 1)).webp({ lossless: true }).toBuffer();
  const last = two.subarray(two.lastIndexOf('ANMF'));
  const webp = Buffer.concat([two, Buffer.alloc(last.length * (frames - 2), last)]);
  webp.writeUInt32LE(webp.length - 8, 4);
  return webp;
}

export function pngChunk(name: string, content: Buffer): Buffer {
  const chunk = Buffer.concat([Buffer.from(`size${name}`), content, Buffer.alloc(4)]);
  chunk.writeUInt32BE(content.length);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return chunk;
}

const afterPngHeader = 33;

export const withChunks = (png: Buffer, chunks: Buffer[]): Buffer =>
  Buffer.concat([png.subarray(0, afterPngHeader), ...chunks, png.subarray(afterPngHeader)]);

/** Its header gives this size, but it holds one pixel. */
export async function pngClaiming(width: number, height: number): Promise<Buffer> {
  const png = await flat(1, 1).png().toBuffer();
  const header = png.subarray(16, afterPngHeader - 4);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  pngChunk('IHDR', header).copy(png, 8);
  return png;
}

/** The costliest kind of PNG: interlaced, so it is decoded whole, and with 8 bytes a pixel. */
export function deepPng(width: number, height: number): Buffer {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 16, 6, 0, 0, 1]);
  header.writeUInt32BE(width);
  header.writeUInt32BE(height, 4);
  // Each row of each pass begins with one more byte. The decoder ignores what is left over.
  const rows = Buffer.alloc((width * 8 + 2) * height + 8);
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    pngChunk('IHDR', header),
    pngChunk('IDAT', deflateSync(rows, { level: 1 })),
    pngChunk('IEND', Buffer.alloc(0)),
  ]);
}

/** Its header gives this size, whatever it holds. */
export function avifClaiming(avif: Buffer, width: number, height: number): Buffer {
  const changed = Buffer.from(avif);
  const at = changed.indexOf('ispe') + 8;
  changed.writeUInt32BE(width, at);
  changed.writeUInt32BE(height, at + 4);
  return changed;
}

/** A small picture with comments that unpack to 7 MB each. */
export async function pngTextBomb(comments: number): Promise<Buffer> {
  const packed = Buffer.concat([Buffer.from('Comment\0\0'), deflateSync(Buffer.alloc(7e6, 'a'))]);
  const png = await flat(10, 10).png().toBuffer();
  return withChunks(png, Array(comments).fill(pngChunk('zTXt', packed)));
}

/** A progressive JPEG whose last scan is repeated. */
export async function jpegScanBomb(side: number, repeats: number): Promise<Buffer> {
  const jpeg = await flat(side, side).jpeg({ progressive: true }).toBuffer();
  const scan = Buffer.from(jpeg.subarray(jpeg.lastIndexOf('ffda', undefined, 'hex'), -2));
  // As a first pass at full precision, it may come again without a warning from the decoder.
  scan[9] = 0;
  const scans = Buffer.alloc(scan.length * repeats, scan);
  return Buffer.concat([jpeg.subarray(0, -2), scans, jpeg.subarray(-2)]);
}
