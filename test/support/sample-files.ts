// Generated files to upload. The same options give the same bytes.
import sharp from 'sharp';

export interface PhotoOptions {
  /** As stored. An `orientation` from 5 to 8 swaps the sides when the photo is shown. */
  width?: number;
  height?: number;
  format?: 'jpeg' | 'png' | 'webp' | 'avif' | 'gif';
  orientation?: number;
  /** Adds a location, and the camera's make `SampleCam`. */
  gps?: boolean;
  seed?: number;
}

export function noise(length: number, seed = 1): Buffer {
  const bytes = Buffer.alloc(length);
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  for (let at = 0; at < length; at++) {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    bytes[at] = state >>> 24;
  }
  return bytes;
}

/** Patches of colour with detail at every scale, which compress about as a photo does. */
async function photoPixels(width: number, height: number, seed = 1) {
  const sum = new Int16Array(width * height * 3).fill(128);
  const layers = [
    { across: 4, channels: 3, weight: 0.6 },
    { across: width / 64, channels: 3, weight: 0.15 },
    { across: width / 16, channels: 1, weight: 0.15 },
    { across: width / 4, channels: 1, weight: 0.12 },
    { across: width, channels: 1, weight: 0.05 },
  ] as const;
  for (const [n, { across, channels, weight }] of layers.entries()) {
    const raw = {
      width: Math.ceil(across),
      height: Math.ceil((across * height) / width),
      channels,
    };
    const layer = await sharp(noise(raw.width * raw.height * channels, seed * 8 + n), { raw })
      .resize(width, height, { fit: 'fill' })
      .raw()
      .toBuffer();
    for (let at = 0; at < sum.length; at++) sum[at] += (layer[at] - 128) * weight;
  }
  return sharp(Uint8ClampedArray.from(sum), { raw: { width, height, channels: 3 } });
}

export async function samplePhoto(options: PhotoOptions = {}): Promise<Buffer> {
  const { width = 96, height = 64, format = 'jpeg', orientation, gps, seed } = options;
  const photo = await photoPixels(width, height, seed);
  if (orientation) photo.withMetadata({ orientation });
  if (gps) {
    photo.withExifMerge({
      IFD0: { Make: 'SampleCam' },
      IFD3: {
        GPSLatitudeRef: 'N',
        GPSLatitude: '51/1 30/1 3230/100',
        GPSLongitudeRef: 'W',
        GPSLongitude: '0/1 7/1 4366/100',
      },
    });
  }
  const settings = { jpeg: { quality: 92 }, avif: { effort: 0 }, gif: { effort: 1 } };
  return photo.toFormat(format, settings[format]).toBuffer();
}

/** A box of the MP4 family. */
function box(name: string, content: Buffer | string): Buffer {
  const bytes = Buffer.concat([Buffer.from(`size${name}`), Buffer.from(content)]);
  bytes.writeUInt32BE(bytes.length);
  return bytes;
}

/** The header of an MP4, HEIC or the like, and then noise: it is recognised, but can't be played. */
export const sampleContainer = (brand: string, ...compatible: string[]): Buffer =>
  Buffer.concat([box('ftyp', `${brand}\0\0\0\0${compatible.join('')}`), box('mdat', noise(2000))]);

/** `video/mp4` */
export const sampleVideo = (): Buffer => sampleContainer('isom', 'isom', 'avc1', 'mp41');

export const sampleHeic = (): Buffer => sampleContainer('heic', 'mif1', 'heic');

/** `audio/wav`: a quarter of a second of a tone. */
export function sampleAudio(): Buffer {
  const sound = Buffer.from(Array.from({ length: 2000 }, (_, n) => 128 + 60 * Math.sin(n / 3)));
  const header = Buffer.from('RIFFsizeWAVEfmt ....................datasize');
  header.writeUInt32LE(36 + sound.length, 4);
  // PCM, one channel, 8,000 samples a second of 8 bits.
  header.write('1000000001000100401f0000401f000001000800', 16, 'hex');
  header.writeUInt32LE(sound.length, 40);
  return Buffer.concat([header, sound]);
}

/** `application/pdf`: one blank page. */
export const samplePdf = (): Buffer =>
  Buffer.from(
    [
      '%PDF-1.4',
      '1 0 obj <</Type /Catalog /Pages 2 0 R>> endobj',
      '2 0 obj <</Type /Pages /Kids [3 0 R] /Count 1>> endobj',
      '3 0 obj <</Type /Page /Parent 2 0 R /MediaBox [0 0 200 200]>> endobj',
      'trailer <</Root 1 0 R>>',
      '%%EOF',
    ].join('\n'),
  );
