// The costliest pictures that are taken, and bad files, each in a process of its own.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { heavyResources } from '../functions/src/platform/resources';
import { samplePhoto } from '../test/support/sample-files';
import {
  deepPng,
  flat,
  gifOf,
  jpegScanBomb,
  pngClaiming,
  pngTextBomb,
  webpOf,
} from '../test/support/sample-pictures';
import { atMost } from './tools';

export const allowedMiB = parseInt(heavyResources.memory) * 1024;

export async function probe(...args) {
  const script = join(__dirname, 'media-probe.cjs');
  return JSON.parse((await promisify(execFile)(process.execPath, [script, ...args])).stdout);
}

const progressive = { progressive: true, chromaSubsampling: '4:4:4' };

/** Each with its expected outcome: the full size, or the reason for refusing it. */
async function* cases() {
  const photo = await samplePhoto({ width: 8000, height: 6000, orientation: 6 });
  yield ['photo48Megapixels', '1536 × 2048', photo];
  yield ['panorama', '8192 × 983', samplePhoto({ width: 25_000, height: 3000 })];
  const cmyk = flat(12_000, 9000).removeAlpha().toColourspace('cmyk').jpeg(progressive);
  yield ['progressiveCmykJpeg', '2048 × 1536', cmyk.toBuffer()];
  const avif = flat(8000, 6000, '#c85a1e80').avif({ effort: 0, bitdepth: 12 });
  yield ['deepAvif', '2048 × 1536', avif.toBuffer()];
  yield ['widestDeepPng', '8192 × 210', deepPng(65_500, 1679)];
  yield ['longestGif', '469 × 469', gifOf(500, 469)];
  yield ['pngTextBomb', '10 × 10', pngTextBomb(1000)];

  yield ['cutPhoto', 'file-damaged', photo.subarray(0, photo.length * 0.9)];
  yield ['jpegScanBomb', 'file-damaged', jpegScanBomb(10_000, 100_000)];
  yield ['pngPixelBomb', 'too-many-pixels', pngClaiming(50_000, 50_000)];
  yield ['gifFrameBomb', 'too-many-frames', gifOf(2_000_000)];
  yield ['webpFrameBomb', 'too-many-frames', webpOf(900_000)];
}

export async function measureMediaLimits() {
  const folder = await mkdtemp(join(tmpdir(), 'hearth-bench-'));
  const figures = {};
  try {
    for await (const [name, expected, making] of cases()) {
      const [file, content] = [join(folder, name), await making];
      await writeFile(file, content);
      figures[name] = { bytes: content.length, ...(await probe('file', file)) };
      assert.equal(figures[name].outcome, expected, name);
    }
  } finally {
    await rm(folder, { recursive: true });
  }
  const peakMiB = Math.max(...Object.values(figures).map((figure) => figure.peakMiB));
  return {
    ratios: {},
    figures,
    targets: [atMost('peak memory for any picture, in MiB', peakMiB, allowedMiB)],
  };
}
