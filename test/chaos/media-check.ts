import sharp from 'sharp';
import { download, storedFiles } from '../support/uploads';
import { mediaOf } from './media-operations';

async function widthAt(url) {
  const { ok, content } = await download(url);
  return ok ? (await sharp(content).metadata()).width : 'ended';
}

export async function expectFilesToFollow({ world, model }) {
  const { uploads, attached, mustEnd, reported } = mediaOf(model);
  const all = async (name) =>
    (await world.observer.collectionGroup(name).get()).docs.map((doc) => doc.data());
  const shown = (await Promise.all(['posts', 'comments', 'messages', 'users'].map(all)))
    .flat()
    .flatMap(({ attachments, photo }) => attachments ?? photo ?? []);
  const widthOf = (id) => uploads.find(({ mediaId }) => mediaId === id).width;

  for (const { mediaId, url, thumbnailUrl } of shown)
    expect([await widthAt(url), await widthAt(thumbnailUrl)]).toEqual(
      Array(2).fill(widthOf(mediaId)),
    );
  for (const url of mustEnd) expect([url, await widthAt(url)]).toEqual([url, 'ended']);
  for (const url of (await all('reports')).flatMap(({ evidence }) => evidence.media))
    expect(await widthAt(url)).toBe(widthOf(/media%2F(\w+)/.exec(url)[1]));

  const expected = uploads
    .filter(({ ownerId }) => model.people.has(ownerId))
    .flatMap(({ mediaId }) => [
      ...(!attached.has(mediaId) || shown.some((one) => one.mediaId === mediaId)
        ? [`media/${mediaId}/N/full.webp`, `media/${mediaId}/N/thumbnail.webp`]
        : []),
      ...(reported.has(mediaId) ? [`media/${mediaId}/evidence/full.webp`] : []),
    ]);
  const stored = (await storedFiles(world)).map((name) => name.replace(/\/\d+\//, '/N/'));
  expect(stored.sort()).toEqual(expected.sort());
}
