// Where an upload's files are in Storage, and which of them should be there.
//
//   uploads/ID/original   as it was sent. It has no link, and goes once it is processed.
//   media/ID/N/PART       generation N. New links mean a new generation, so no cache serves old ones.
//   media/ID/evidence/…   the moderators' copy
import { createHmac } from 'node:crypto';
import type { Files, Serving } from '../../platform/files';
import type { Store } from '../../platform/store';
import { media, type MediaDoc } from './collections';

export interface MediaContext {
  store: Store;
  files: Files;
}

/** What the names and the links of its files follow from. */
export interface Stored extends Pick<MediaDoc, 'secret' | 'name'> {
  mediaId: string;
  file: Pick<NonNullable<MediaDoc['file']>, 'type' | 'contentType'>;
}

export interface StoredFile {
  name: string;
  serving: Serving;
}

export function originalOf(mediaId: string): string {
  return `uploads/${mediaId}/original`;
}

/** A photo has a thumbnail too. */
export function filesOf(
  { mediaId, secret, name: fileName, file: { type, contentType } }: Stored,
  folder: number | 'evidence',
): { full: StoredFile; thumbnail?: StoredFile } {
  const part = (partName: string): StoredFile => {
    const name = `media/${mediaId}/${folder}/${partName}`;
    const token = createHmac('sha256', secret).update(name).digest('hex').slice(0, 32);
    const downloadName = type === 'file' ? (fileName ?? 'file') : undefined;
    return { name, serving: { contentType, token, downloadName } };
  };
  return type === 'image'
    ? { full: part('full.webp'), thumbnail: part('thumbnail.webp') }
    : { full: part('file') };
}

export function linkTo(files: Files, { name, serving }: StoredFile): Promise<string> {
  return files.linkTo(name, serving.token);
}

export async function linksOf(
  files: Files,
  { full, thumbnail }: ReturnType<typeof filesOf>,
): Promise<{ url: string; thumbnailUrl: string | null }> {
  return {
    url: await linkTo(files, full),
    thumbnailUrl: thumbnail ? await linkTo(files, thumbnail) : null,
  };
}

/** The files that must exist. */
export function neededBy(mediaId: string, doc: MediaDoc | undefined): string[] {
  if (!doc?.file || doc.ownerId === null) return [];
  const stored = { ...doc, mediaId, file: doc.file };
  const isShown = doc.stage === 'ready' || doc.evidence === 'wanted';
  return [
    ...(isShown ? Object.values(filesOf(stored, doc.generation)) : []),
    ...(doc.evidence === 'kept' ? [filesOf(stored, 'evidence').full] : []),
  ].map(({ name }) => name);
}

/** Whether a file is neither needed, nor made by a step that is under way. */
export function isSpare(name: string, mediaId: string, doc: MediaDoc | undefined): boolean {
  if (!doc || doc.ownerId === null) return true;
  if (name === originalOf(mediaId)) return doc.stage !== 'uploading' && doc.stage !== 'processing';
  const isIn = (folder: number | string): boolean => name.startsWith(`media/${mediaId}/${folder}/`);
  const isUnderWay =
    (doc.stage === 'processing' && isIn(doc.generation)) ||
    (doc.isExposed && isIn(doc.generation + 1)) ||
    (doc.evidence === 'wanted' && isIn('evidence'));
  return !isUnderWay && !neededBy(mediaId, doc).includes(name);
}

/** Far more than an upload has. */
const listedAtOnce = 1000;

export function namesIn(files: Files, folder: string): Promise<string[]> {
  return files.list(`${folder}/`, { limit: listedAtOnce });
}

/** Deletes the spare files. It reads the document after listing them, so none that it lists is newer. */
export async function tidy({ store, files }: MediaContext, mediaId: string): Promise<void> {
  const listed = await Promise.all(
    ['media', 'uploads'].map((top) => namesIn(files, `${top}/${mediaId}`)),
  );
  const doc = await store.get(media.doc({ mediaId }));
  const spare = listed.flat().filter((name) => isSpare(name, mediaId, doc));
  await Promise.all(spare.map((name) => files.delete(name)));
}

/** The names of the files under `top`, by the id of their upload, in the order of those. */
export async function* foldersIn(
  files: Files,
  top: 'media' | 'uploads',
  afterId?: string,
): AsyncGenerator<{ mediaId: string; names: string[] }> {
  let folder: { mediaId: string; names: string[] } | undefined;
  // "0" is the character after "/".
  for (let after = afterId && `${top}/${afterId}0`; ;) {
    const page = await files.list(`${top}/`, { after, limit: listedAtOnce });
    for (const name of page) {
      const mediaId = /^\w+\/([a-z\d][\w-]*)\//i.exec(name)?.[1];
      if (mediaId === undefined) continue;
      if (folder && folder.mediaId !== mediaId) yield folder;
      if (folder?.mediaId !== mediaId) folder = { mediaId, names: [] };
      folder.names.push(name);
    }
    if (page.length < listedAtOnce) break;
    after = page.at(-1);
  }
  if (folder) yield folder;
}
