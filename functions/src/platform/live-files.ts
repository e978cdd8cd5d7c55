import { filesFolder, mediaSettings } from '../settings';
import { openBucket, unlessMissing, type Bucket } from './bucket';
import { savedAs } from './content-disposition';
import type { Files, Serving } from './files';
import { requireSameWorld, storageEmulatorUrl } from './storage-emulator';
import { hasStatus } from './store';

type StoredFile = ReturnType<Bucket['file']>;

/** No shared cache may outlast a link. A browser may keep for a day what it has already shown. */
const cacheControl = 'private, max-age=86400';

/** The most that Storage lists at once. */
const fullPage = 1000;

/** Does no I/O until it is used. `defaultBucket` is the project's, where the caller knows it. */
export function cloudFiles(projectId: string, defaultBucket?: string): Files {
  function bucketNames(): string[] {
    requireSameWorld();
    const known = mediaSettings.bucket ?? defaultBucket;
    if (known) return [known];
    const older = `${projectId}.appspot.com`;
    // In the emulator every bucket exists, and the Firebase CLI tells functions of this one.
    return storageEmulatorUrl() ? [older] : [`${projectId}.firebasestorage.app`, older];
  }

  let opening: Promise<Bucket> | undefined;
  const bucket = async (): Promise<Bucket> =>
    (opening ??= openBucket(bucketNames(), filesFolder).catch((error: unknown) => {
      opening = undefined;
      throw error;
    }));
  const file = async (name: string): Promise<StoredFile> => (await bucket()).file(pathOf(name));

  return {
    async startUpload(name, { bytes, origin }) {
      const [address] = await (
        await file(name)
      ).createResumableUpload({
        origin,
        // No token, so that Hearth has no link to it.
        metadata: { contentLength: bytes, contentType: 'application/octet-stream' },
        // A second address for the same name must not replace bytes that have been checked.
        preconditionOpts: { ifGenerationMatch: 0 },
      });
      return address;
    },

    async sizeOf(name) {
      const found = await unlessMissing((await file(name)).getMetadata());
      return found && Number(found[0].size);
    },

    read: async (name, bytes) => unlessMissing(startOf(await file(name), bytes)),

    async write(name, content, serving) {
      // One request. MD5 is native, where the SDK computes its usual checksum in JavaScript.
      const options = { resumable: false, validation: 'md5', metadata: metadataOf(serving) };
      await (await file(name)).save(content, options);
    },

    async copy(from, to, serving) {
      const [source, target] = await Promise.all([file(from), file(to)]);
      return (await unlessMissing(source.copy(target, metadataOf(serving)))) !== undefined;
    },

    list: async (prefix, page) => listIn(await bucket(), prefix, page),

    async delete(name) {
      await unlessMissing((await file(name)).delete());
    },

    async linkTo(name, token) {
      const [first, other] = bucketNames();
      const bucketName = first && !other ? first : (await bucket()).name;
      const host = storageEmulatorUrl() ?? 'https://firebasestorage.googleapis.com';
      const query = new URLSearchParams({ alt: 'media', token }).toString();
      return `${host}/v0/b/${bucketName}/o/${encodeURIComponent(pathOf(name))}?${query}`;
    },
  };
}

function pathOf(name: string): string {
  if (name.split('/').some((part) => ['', '.', '..'].includes(part)))
    throw new Error(`${JSON.stringify(name)} names no file in Hearth's folder.`);
  return filesFolder + name;
}

/** All of it, since a copy inherits what is left out. */
function metadataOf({ contentType, token, downloadName }: Serving): {
  contentType: string;
  cacheControl: string;
  contentDisposition: string;
  metadata: Record<string, string>;
} {
  return {
    contentType,
    cacheControl,
    contentDisposition: downloadName === undefined ? 'inline' : savedAs(downloadName),
    metadata: { firebaseStorageDownloadTokens: token },
  };
}

async function startOf(file: StoredFile, bytes: number): Promise<Buffer> {
  try {
    // A range has at least one byte. Unpacked, a small file could fill the memory.
    const range = { start: 0, end: Math.max(bytes, 1) - 1, decompress: false };
    const [content] = await file.download(range);
    return content.subarray(0, bytes);
  } catch (error) {
    // No range fits an empty file.
    if (hasStatus(error, 416)) return Buffer.alloc(0);
    throw error;
  }
}

async function listIn(
  bucket: Bucket,
  prefix: string,
  { after = '', limit }: { after?: string; limit: number },
): Promise<string[]> {
  const found: string[] = [];
  let pageToken: string | undefined;
  do {
    // `startOffset` includes that name itself. The emulator ignores it, and starts from the top.
    const [files, next] = await bucket.getFiles({
      prefix: filesFolder + prefix,
      startOffset: filesFolder + after,
      maxResults: storageEmulatorUrl() ? fullPage : Math.min(limit + 1, fullPage),
      autoPaginate: false,
      ...(pageToken === undefined ? {} : { pageToken }),
    });
    for (const { name: path } of files) {
      const name = path.slice(filesFolder.length);
      // The console makes an empty entry for a folder.
      if (name > after && !name.endsWith('/')) found.push(name);
    }
    pageToken = (next as { pageToken?: string } | null)?.pageToken;
  } while (pageToken !== undefined && found.length < limit);
  return found.slice(0, limit);
}
