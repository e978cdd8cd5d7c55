// Uploads as a client makes them, and what has become of their files and links.
import { samplePhoto } from './sample-files';

/** Begins, sends and finishes. It is processed once the world settles. */
export async function send(person, content, declared = {}) {
  const input = { contentType: 'image/jpeg', bytes: content.length, ...declared };
  const { id: mediaId, uploadUrl } = await person.media.begin(input);
  await put(uploadUrl, content);
  await person.media.finish({ mediaId });
  return mediaId;
}

export async function put(uploadUrl, content) {
  const response = await fetch(uploadUrl, { method: 'PUT', body: content });
  const answer = await response.text();
  if (!response.ok) throw new Error(`Storage answered ${response.status}: ${answer}`);
}

let usualPhoto;

/** The upload, once it is ready or has failed. */
export async function upload(world, person, content?, declared?) {
  const mediaId = await send(person, content ?? (await (usualPhoto ??= samplePhoto())), declared);
  await world.settle();
  return person.media.get({ mediaId });
}

export const image = ({ id }, more = {}) => ({ type: 'image', mediaId: id, ...more });

export async function download(url) {
  const response = await fetch(url);
  const content = Buffer.from(await response.arrayBuffer());
  return { ok: response.ok, headers: response.headers, content };
}

/** Whether each of its links works. */
export const linksWork = ({ url, thumbnailUrl }) =>
  Promise.all([url, thumbnailUrl].map(async (link) => (await download(link)).ok));

export const [working, ended] = [
  [true, true],
  [false, false],
];

export async function storedFiles(world) {
  return world.services.files.list('', { limit: 10_000 });
}
