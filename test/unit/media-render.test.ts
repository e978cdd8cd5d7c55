import { describe, expect, test } from '@jest/globals';
import sharp from 'sharp';
import { thumbHashToAverageRGBA, thumbHashToApproximateAspectRatio } from 'thumbhash';
import { render } from '../../functions/src/features/media/processing/render';
import { samplePhoto } from '../support/sample-files';
import { animation, flat, gifOf, pngChunk, withChunks } from '../support/sample-pictures';

const formats = ['jpeg', 'png', 'webp', 'avif', 'gif'] as const;
const [red, green, blue, orange] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [200, 90, 30, 255],
];

async function pixelOf(picture: Buffer, { left = 4, top = 4, page = 0 } = {}) {
  const pixel = sharp(picture, { page }).extract({ left, top, width: 1, height: 1 });
  return [...(await pixel.ensureAlpha().raw().toBuffer())];
}

/** WebP is lossy, so each channel may be off by up to 5. */
const near = (colour: number[]) => colour.map((channel) => expect.closeTo(channel, -1));

const headerOf = (picture: Buffer) => sharp(picture).metadata();

describe('sizes', () => {
  test.each(formats)('a small %s keeps its size and its colour, as WebP', async (format) => {
    const photo = await render(await flat(96, 64).toFormat(format).toBuffer());

    expect(photo).toMatchObject({ width: 96, height: 64 });
    for (const size of [photo.full, photo.thumbnail]) {
      expect(await headerOf(size)).toMatchObject({ format: 'webp', width: 96, height: 64 });
      expect(await pixelOf(size)).toEqual(near(orange));
    }
  });

  test.each([
    ['a large photo', [2400, 1800], [2048, 1536], [640, 480]],
    ['a panorama', [10_000, 100], [8192, 82], [640, 6]],
    ['a long screenshot', [200, 3000], [200, 3000], [43, 640]],
    ['a line', [20_000, 1], [8192, 1], [640, 1]],
    ['one pixel', [1, 1], [1, 1], [1, 1]],
  ])('%s of %j is shown at %j, with a thumbnail of %j', async (_, [across, down], ...sizes) => {
    const photo = await render(await flat(across, down).removeAlpha().jpeg().toBuffer());

    const headers = await Promise.all([photo.full, photo.thumbnail].map(headerOf));
    expect(headers.map(({ width, height }) => [width, height])).toEqual(sizes);
    expect([photo.width, photo.height]).toEqual(sizes[0]);
  });

  test('the placeholder is a ThumbHash with the colour and the shape of the photo', async () => {
    const { placeholder } = await render(await flat(150, 300).png().toBuffer());

    const hash = Buffer.from(placeholder, 'base64');
    const { r, g, b, a } = thumbHashToAverageRGBA(hash);
    expect([r, g, b, a].map((share) => share * 255)).toEqual(near(orange));
    expect(thumbHashToApproximateAspectRatio(hash)).toBeCloseTo(0.5, 0);
  });
});

/** 48 by 32, and blue but for a red corner at the top left. */
async function marked() {
  const input = await flat(16, 16, 'red').png().toBuffer();
  return flat(48, 32, 'blue').composite([{ input, gravity: 'northwest' }]);
}

/** By EXIF orientation: the upright size, and where the marked corner then is. */
const upright = [
  [1, { width: 48, height: 32 }, { left: 4, top: 4 }],
  [2, { width: 48, height: 32 }, { left: 43, top: 4 }],
  [3, { width: 48, height: 32 }, { left: 43, top: 27 }],
  [4, { width: 48, height: 32 }, { left: 4, top: 27 }],
  [5, { width: 32, height: 48 }, { left: 4, top: 4 }],
  [6, { width: 32, height: 48 }, { left: 27, top: 4 }],
  [7, { width: 32, height: 48 }, { left: 27, top: 43 }],
  [8, { width: 32, height: 48 }, { left: 4, top: 43 }],
] as const;

describe.each(['jpeg', 'png', 'webp', 'avif'] as const)('a %s from a camera', (format) => {
  test.each(upright)('is turned upright from orientation %i', async (orientation, size, corner) => {
    const stored = (await marked()).withMetadata({ orientation });
    const photo = await render(
      await stored.toFormat(format, { quality: 95, effort: 1 }).toBuffer(),
    );

    expect(photo).toMatchObject(size);
    expect((await pixelOf(photo.full, corner))[0]).toBeGreaterThan(200);
    expect((await pixelOf(photo.thumbnail, corner))[0]).toBeGreaterThan(200);
  });

  test('loses its location and all other metadata', async () => {
    const upload = await sharp(await samplePhoto({ gps: true, orientation: 6 }))
      .keepExif()
      .withIccProfile('p3')
      .withXmp('<x:xmpmeta xmlns:x="adobe:ns:meta/">Ana at home</x:xmpmeta>')
      .toFormat(format)
      .toBuffer();
    expect(upload.includes('SampleCam')).toBe(true);

    const { full, thumbnail } = await render(upload);
    for (const size of [full, thumbnail]) {
      // The file's one chunk holds the pixels.
      expect(size.toString('latin1', 12, 16)).toBe('VP8 ');
      expect(20 + size.readUInt32LE(16)).toBe(size.length);
    }
  });
});

describe('colour', () => {
  test.each([
    ['a Display P3 JPEG', () => flat(16, 16).withIccProfile('p3').jpeg({ quality: 100 })],
    ['a Display P3 AVIF', () => flat(16, 16).withIccProfile('p3').avif({ quality: 100 })],
    ['a 16-bit P3 PNG', () => flat(16, 16).toColourspace('rgb16').withIccProfile('p3').png()],
    ['a 16-bit PNG', () => flat(16, 16).toColourspace('rgb16').png()],
    ['a 10-bit AVIF', () => flat(16, 16).avif({ bitdepth: 10, quality: 100 })],
    ['a PNG with a palette', () => flat(16, 16).png({ palette: true })],
    ['a progressive JPEG', () => flat(16, 16).jpeg({ progressive: true })],
  ])('%s becomes sRGB', async (_, make) => {
    const { full } = await render(await make().toBuffer());
    expect(await pixelOf(full)).toEqual(near(orange));
  });

  test('a JPEG with an HDR gain map is shown as on an ordinary screen', async () => {
    const upload = await flat(16, 16).removeAlpha().withGainMap().jpeg().toBuffer();
    expect(upload.includes('urn:iso:std:iso:ts:21496')).toBe(true);

    expect(await pixelOf((await render(upload)).full)).toEqual(near(await pixelOf(upload)));
  });

  test('a CMYK JPEG becomes sRGB, as nearly as ink allows', async () => {
    const upload = await flat(16, 16).removeAlpha().withIccProfile('cmyk').jpeg().toBuffer();
    expect(await headerOf(upload)).toMatchObject({ space: 'cmyk' });

    const pixel = await pixelOf((await render(upload)).full);
    expect(pixel).toEqual(orange.map((channel) => expect.closeTo(channel, -1.6)));
  });

  test.each(['b-w', 'grey16'])('a %s PNG keeps its grey and its transparency', async (space) => {
    const upload = await flat(16, 16, '#64646480').toColourspace(space).png().toBuffer();
    expect(await pixelOf((await render(upload)).full)).toEqual(near([100, 100, 100, 128]));
  });

  test.each(['png', 'webp', 'avif', 'gif'] as const)('a %s keeps transparency', async (format) => {
    const framed = flat(16, 16).extend({ left: 16, background: '#0000' });
    const photo = await render(await framed.toFormat(format).toBuffer());

    for (const size of [photo.full, photo.thumbnail]) {
      expect((await pixelOf(size))[3]).toBeLessThan(5);
      expect((await pixelOf(size, { left: 28 }))[3]).toBeGreaterThan(250);
    }
    expect(thumbHashToAverageRGBA(Buffer.from(photo.placeholder, 'base64')).a).toBeCloseTo(0.5, 0);
  });
});

describe('animations', () => {
  const timing = { delay: [50, 200, 1000], loop: 3 };

  test.each(['gif', 'webp'] as const)('a %s keeps its frames and timing', async (format) => {
    const frames = await animation(['red', 'lime', 'blue']);
    const photo = await render(await frames.toFormat(format, timing).toBuffer());

    expect(photo).toMatchObject({ width: 48, height: 32 });
    expect(await headerOf(photo.full)).toMatchObject({ pages: 3, ...timing });
    for (const [page, colour] of [red, green, blue].entries()) {
      expect(await pixelOf(photo.full, { page })).toEqual(near(colour));
    }
    expect((await headerOf(photo.thumbnail)).pages).toBeUndefined();
    expect(await pixelOf(photo.thumbnail)).toEqual(near(red));
  });

  test('every frame of a large one is shrunk', async () => {
    const frames = await animation(['red', 'blue'], 9000, 30);
    const { full } = await render(await frames.gif({ effort: 1 }).toBuffer());

    expect(await headerOf(full)).toMatchObject({ width: 8192, height: 27, pages: 2 });
    expect(await pixelOf(full, { page: 1, top: 0 })).toEqual(near(blue));
  });

  test.each(upright)('orientation %i turns each frame, in order', async (orientation, size, at) => {
    const frames = [await marked(), flat(48, 32, 'lime')].map((frame) => frame.png().toBuffer());
    const stored = sharp(await Promise.all(frames), { join: { animated: true } });
    const upload = await stored.withMetadata({ orientation }).webp({ lossless: true }).toBuffer();

    const { full } = await render(upload);
    expect(await headerOf(full)).toMatchObject({ ...size, pages: 2 });
    expect((await pixelOf(full, at))[0]).toBeGreaterThan(200);
    expect(await pixelOf(full, { page: 1 })).toEqual(near(green));
  });

  test('a pause or a number of plays that is too large is capped', async () => {
    const gif = await (
      await animation(['red', 'blue'])
    )
      .gif({ delay: [50, 50], loop: 2 })
      .toBuffer();
    gif.writeUInt16LE(0xffff, gif.indexOf('NETSCAPE2.0') + 13);
    gif.writeUInt16LE(10_000, gif.lastIndexOf('21f904', undefined, 'hex') + 4);

    const { full } = await render(gif);
    expect(await headerOf(full)).toMatchObject({ delay: [50, 65_535], loop: 65_535 });
  });

  test('a GIF that plays once still does', async () => {
    expect(await headerOf((await render(gifOf(2))).full)).toMatchObject({ pages: 2, loop: 1 });
  });

  test('an AVIF that is labelled as animated is shown as its still picture', async () => {
    const avif = await flat(16, 16).avif().toBuffer();
    avif.write('avis', 8);
    expect(await pixelOf((await render(avif)).full)).toEqual(near(orange));
  });

  test('an animated PNG is shown as its still picture', async () => {
    const control = (sequence: string) =>
      pngChunk(
        'fcTL',
        Buffer.from(`${sequence}0000001000000010${'0'.repeat(16)}0001000a0000`, 'hex'),
      );
    const second = await flat(16, 16, 'blue').png().toBuffer();
    const pixels = second.subarray(second.indexOf('IDAT') + 4, -16);
    const first = withChunks(await flat(16, 16, 'red').png().toBuffer(), [
      pngChunk('acTL', Buffer.from('0000000200000000', 'hex')),
      control('00000000'),
    ]);
    const upload = Buffer.concat([
      first.subarray(0, -12),
      control('00000001'),
      pngChunk('fdAT', Buffer.concat([Buffer.from('00000002', 'hex'), pixels])),
      first.subarray(-12),
    ]);

    expect(await pixelOf((await render(upload)).full)).toEqual(near(red));
  });
});
