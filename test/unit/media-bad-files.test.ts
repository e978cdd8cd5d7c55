import { describe, expect, test } from '@jest/globals';
import sharp from 'sharp';
import { BadFile } from '../../functions/src/features/media/processing/bad-file';
import { withoutText } from '../../functions/src/features/media/processing/png-text';
import { render } from '../../functions/src/features/media/processing/render';
import { noise, samplePhoto } from '../support/sample-files';
import {
  avifClaiming,
  flat,
  gifOf,
  jpegScanBomb,
  pngChunk,
  pngClaiming,
  webpOf,
  withChunks,
} from '../support/sample-pictures';

async function expectRefusal(upload: Buffer, reason: string, words = '') {
  const rendering = render(upload).then(({ width, height }) => ({ width, height }));
  await expect(rendering).rejects.toBeInstanceOf(BadFile);
  await expect(rendering).rejects.toMatchObject({
    reason,
    message: expect.stringContaining(words),
  });
}

describe('damaged pictures', () => {
  test.each(['jpeg', 'png', 'webp', 'avif', 'gif'] as const)('a cut %s fails', async (format) => {
    const photo = await samplePhoto({ format });
    for (const share of [0, 0.01, 0.1, 0.5, 0.9, 0.98]) {
      await expectRefusal(photo.subarray(0, photo.length * share), 'file-damaged');
    }
  });

  test('a cut progressive JPEG fails, though a blurred picture could be made of it', async () => {
    const photo = await sharp(await samplePhoto())
      .jpeg({ progressive: true })
      .toBuffer();
    await expectRefusal(photo.subarray(0, photo.length * 0.8), 'file-damaged');
  });

  test.each(['gif', 'webp'] as const)('a cut animated %s fails', async (format) => {
    const raw = { width: 32, height: 96, pageHeight: 32, channels: 3 } as const;
    const frames = sharp(noise(32 * 96 * 3), { raw, animated: true });
    const whole = await frames.toFormat(format).toBuffer();
    for (const share of [0.2, 0.4, 0.5, 0.6, 0.7, 0.9]) {
      await expectRefusal(whole.subarray(0, whole.length * share), 'file-damaged');
    }
  });

  test('a PNG with fewer pixels than it claims fails', async () => {
    await expectRefusal(await pngClaiming(100, 100), 'file-damaged');
  });

  test('SVG and TIFF reach no decoder', async () => {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
    await expectRefusal(Buffer.from(svg), 'file-damaged');
    await expectRefusal(await flat(9, 9).tiff().toBuffer(), 'file-damaged');
  });
});

describe('limits', () => {
  test('too many pixels are refused from the header', async () => {
    const words = '50000 × 50000 pixels, and the limit is 110 million';
    await expectRefusal(await pngClaiming(50_000, 50_000), 'too-many-pixels', words);
  });

  test('AVIF has a lower limit', async () => {
    const avif = avifClaiming(await samplePhoto({ format: 'avif' }), 8000, 7000);
    await expectRefusal(avif, 'too-many-pixels', '50 million');
  });

  test('a side may not be longer than in a JPEG', async () => {
    await expectRefusal(await pngClaiming(1_000_000, 100), 'too-many-pixels', 'on a side');
    await expectRefusal(await pngClaiming(100, 1_000_000), 'too-many-pixels', 'on a side');
  });

  test('the pixels of all frames count', async () => {
    await expectRefusal(gifOf(27, 2048), 'too-many-pixels', '27 frames of 2048 × 2048');
  });

  test('an animation may have 500 frames, and no more', async () => {
    expect(await sharp((await render(gifOf(500))).full).metadata()).toMatchObject({ pages: 500 });
    await expectRefusal(gifOf(501), 'too-many-frames', '501 frames, and the limit is 500');
  });

  test("a WebP's frames are counted before the decoder sees it", async () => {
    expect(await render(await webpOf(500))).toMatchObject({ width: 1, height: 1 });
    // The decoder would call this one damaged.
    const cut = (await webpOf(501)).subarray(0, -1);
    await expectRefusal(cut, 'too-many-frames', '501 frames');
  });

  test('a JPEG with hundreds of scans is refused', async () => {
    expect(await render(await jpegScanBomb(64, 50))).toMatchObject({ width: 64 });
    await expectRefusal(await jpegScanBomb(64, 200), 'file-damaged');
  });

  test("a PNG's text is cut out unread, and the rest stays", async () => {
    const png = await samplePhoto({ format: 'png', orientation: 6 });
    const texts = ['tEXt', 'zTXt', 'iTXt'].map((name) => pngChunk(name, noise(50)));
    expect(withoutText(withChunks(png, texts))).toEqual(png);
  });
});

describe('flaws that cameras leave are taken', () => {
  test('a video after the picture, even if its bytes look like scans', async () => {
    const motionPhoto = Buffer.concat([await samplePhoto(), Buffer.alloc(4000, 'ffda0002', 'hex')]);
    expect(await render(motionPhoto)).toMatchObject({ width: 96, height: 64 });
  });

  test('stray bytes between the parts of a JPEG', async () => {
    const jpeg = await samplePhoto();
    const at = jpeg.indexOf('ffda', 0, 'hex');
    const padded = Buffer.concat([jpeg.subarray(0, at), Buffer.alloc(3), jpeg.subarray(at)]);
    expect(await render(padded)).toMatchObject({ width: 96, height: 64 });
  });

  test('a GIF without its last byte, which only marks the end', async () => {
    const { full } = await render(gifOf(3).subarray(0, -1));
    expect(await sharp(full).metadata()).toMatchObject({ pages: 3 });
  });

  test('a colour profile that cannot be read', async () => {
    const jpeg = await flat(16, 16).withIccProfile('p3').jpeg().toBuffer();
    jpeg.write('junk', jpeg.indexOf('acsp'));
    expect(await render(jpeg)).toMatchObject({ width: 16 });
  });
});
