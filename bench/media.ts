// A 12-megapixel photo from upload to ready, beside sharp alone, and a feed page with photos.
import assert from 'node:assert/strict';
import sharp from 'sharp';
import { processUpload } from '../functions/src/features/media/process';
import { render } from '../functions/src/features/media/processing/render';
import { Store } from '../functions/src/platform/store';
import { samplePhoto } from '../test/support/sample-files';
import { download, image, send } from '../test/support/uploads';
import { allowedMiB, probe } from './media-limits';
import {
  atMost,
  concurrently,
  inRounds,
  median,
  secondsOf,
  signUp,
  spread,
  withBackend,
} from './tools';

const [full, thumbnail, placeholder] = [2048, 640, 100].map((side) => ({
  width: side,
  height: side,
  fit: 'inside',
}));

/** The two plain ways to make the same sizes. The faster one is the baseline. */
const sharpAlone = {
  async eachFromTheFile(photo) {
    const sized = (size) => sharp(photo).autoOrient().resize(size);
    await sized(placeholder).raw().toBuffer();
    return [await sized(full).webp().toBuffer(), await sized(thumbnail).webp().toBuffer()];
  },
  async decodingOnce(photo) {
    const decoded = sharp(photo).autoOrient().resize(full).raw();
    const { data, info } = await decoded.toBuffer({ resolveWithObject: true });
    const pixels = () => sharp(data, { raw: info });
    await pixels().resize(placeholder).raw().toBuffer();
    return [await pixels().webp().toBuffer(), await pixels().resize(thumbnail).webp().toBuffer()];
  },
};

async function assertSizes(pictures) {
  const headers = await Promise.all(pictures.map((picture) => sharp(picture).metadata()));
  const sizes = headers.map(({ format, width, height }) => `${format} ${width} × ${height}`);
  assert.deepEqual(sizes, ['webp 1536 × 2048', 'webp 480 × 640']);
}

async function secondsToMake(make) {
  let pictures;
  const seconds = await secondsOf(async () => (pictures = await make()));
  await assertSizes(pictures);
  return seconds;
}

async function measurePhoto(backend) {
  const photo = await samplePhoto({ width: 4000, height: 3000, orientation: 6, gps: true });
  const { db, files } = backend.services;
  const ana = await backend.person('ana');

  async function served(mediaId) {
    const { url, thumbnailUrl } = await ana.media.get({ mediaId });
    const pictures = [(await download(url)).content, (await download(thumbnailUrl)).content];
    await assertSizes(pictures);
    return pictures;
  }

  const seconds = await inRounds(
    { warmUps: 2, rounds: 9 },
    {
      async wholeStep() {
        const mediaId = await send(ana, photo);
        const taken = await secondsOf(() =>
          processUpload({ store: new Store({ db }), files }, mediaId),
        );
        await served(mediaId);
        return taken;
      },
      decodingOnce: () => secondsToMake(() => sharpAlone.decodingOnce(photo)),
      rendering: () =>
        secondsToMake(async () => {
          const sizes = await render(photo);
          return [sizes.full, sizes.thumbnail];
        }),
      eachFromTheFile: () => secondsToMake(() => sharpAlone.eachFromTheFile(photo)),
    },
  );

  const mediaId = await send(ana, photo);
  const { peakMiB } = await probe('upload', backend.projectId, mediaId);
  const [fullBytes, thumbnailBytes] = (await served(mediaId)).map(({ length }) => length);
  return { seconds, peakMiB, bytes: { in: photo.length, fullBytes, thumbnailBytes } };
}

/** A page of 20 posts, each by another author. */
async function feedReads(backend, { withPhotos }) {
  const reader = await backend.person('reader');
  const authors = await signUp(backend, 20, 'author');
  const photo = await samplePhoto();
  const attached = [];
  for (const author of authors) {
    await reader.graph.follow({ userId: author.id });
    attached.push(withPhotos ? [image({ id: await send(author, photo) })] : []);
  }
  await backend.settle(concurrently);
  for (const [n, { posts }] of authors.entries()) {
    await posts.create({ text: 'Hello', attachments: attached[n] });
  }
  await backend.settle(concurrently);

  let page;
  const { reads } = await backend.meter(async () => (page = await reader.feeds.home()));
  assert.deepEqual(
    page.items.map(({ post }) => Boolean(post.attachments[0]?.thumbnailUrl)),
    authors.map(() => withPhotos),
  );
  return reads;
}

export async function measureMedia() {
  const { seconds, peakMiB, bytes } = await withBackend(measurePhoto);
  const withPhotos = await withBackend((backend) => feedReads(backend, { withPhotos: true }));
  const without = await withBackend((backend) => feedReads(backend, { withPhotos: false }));

  const baseline = Math.min(median(seconds.decodingOnce), median(seconds.eachFromTheFile));
  const photoVsSharp = median(seconds.wholeStep) / baseline;
  const spreads = Object.entries(seconds).map(([name, rounds]) => [name, spread(rounds)]);
  return {
    ratios: { photoVsSharp, renderingVsSharp: median(seconds.rendering) / baseline },
    figures: {
      seconds: Object.fromEntries(spreads),
      peakMiB,
      bytes,
      feedPageReads: { withPhotos, without },
    },
    targets: [
      atMost('time for a 12-megapixel photo, as a ratio to sharp alone', photoVsSharp, 1.3),
      atMost('peak memory for it, in MiB', peakMiB, allowedMiB),
      atMost('reads of a feed page with photos', withPhotos, without),
    ],
  };
}
