// Turns an original into the files that are served. It runs in a function of its own.
import { FieldValue } from 'firebase-admin/firestore';
import type { Files } from '../../platform/files';
import type { Store } from '../../platform/store';
import { media, mediaRuns, type MediaDoc } from './collections';
import { mediaLimits, oversize } from './limits';
import { BadFile } from './processing/bad-file';
import { filesOf, linksOf, linkTo, originalOf, tidy, type MediaContext } from './stored-files';

type Outcome = Partial<MediaDoc>;

export async function processUpload(context: MediaContext, mediaId: string): Promise<void> {
  const { store, files } = context;
  const [doc, run] = [media.doc({ mediaId }), mediaRuns.doc({ mediaId })];
  const started = await startAttempt(store, mediaId);
  if (started) {
    const outcome = await makeFiles(files, mediaId, started).catch(
      async (error: unknown): Promise<Outcome> => {
        if (error instanceof BadFile)
          return { stage: 'failed', failure: { reason: error.reason, message: error.message } };
        // An outage is not the file's fault. Only an attempt that never comes back counts.
        await store.transact(async (tx) => {
          if (await tx.peek(run))
            tx.update({ path: run.path }, { attempts: FieldValue.increment(-1) });
        });
        throw error;
      },
    );
    await store.transact(async (tx) => {
      if ((await tx.peek(doc))?.stage === 'processing') tx.update(doc, outcome);
      tx.delete(run);
    });
  }
  await tidy(context, mediaId);
}

type Started = MediaDoc & { attempts: number };

function startAttempt(store: Store, mediaId: string): Promise<Started | undefined> {
  const run = mediaRuns.doc({ mediaId });
  return store.transact(async (tx) => {
    const [upload, earlier] = await Promise.all([tx.peek(media.doc({ mediaId })), tx.peek(run)]);
    if (upload?.stage !== 'processing' || !earlier) return undefined;
    const attempts = earlier.attempts + 1;
    tx.update(run, { attempts });
    return { ...upload, attempts };
  });
}

async function makeFiles(files: Files, mediaId: string, upload: Started): Promise<Outcome> {
  if (upload.attempts > mediaLimits.attempts)
    throw new BadFile('processing-failed', 'The file could not be processed. Try a smaller one.');
  const { judge, headBytes } = await import('./processing/judge');
  const original = originalOf(mediaId);
  const [bytes, head] = await Promise.all([
    files.sizeOf(original),
    files.read(original, headBytes),
  ]);
  if (bytes === undefined || !head) throw lost();
  const judged = await judge(head, upload.declared.contentType);
  const isPhoto = judged.type === 'image';
  const problem = oversize(bytes, { isPhoto });
  if (problem) throw new BadFile('file-too-large', problem);

  const kind = isPhoto ? { ...judged, contentType: 'image/webp' } : judged;
  const stored = { ...upload, mediaId, file: kind };
  const { full, thumbnail } = filesOf(stored, upload.generation);
  let facts = { bytes, ...noPicture };
  if (thumbnail) {
    const [content, { render }] = await Promise.all([
      bytes <= head.length ? head : files.read(original, bytes),
      import('./processing/render'),
    ]);
    if (!content) throw lost();
    const { width, height, placeholder, ...sizes } = await render(content);
    await Promise.all([
      files.write(full.name, sizes.full, full.serving),
      files.write(thumbnail.name, sizes.thumbnail, thumbnail.serving),
    ]);
    facts = { bytes: sizes.full.length, width, height, placeholder };
  } else if (!(await files.copy(original, full.name, full.serving))) throw lost();

  return {
    stage: 'ready',
    file: { ...kind, ...facts, ...(await linksOf(files, { full, thumbnail })) },
    evidenceUrl: await linkTo(files, filesOf(stored, 'evidence').full),
  };
}

const noPicture: Pick<NonNullable<MediaDoc['file']>, 'width' | 'height' | 'placeholder'> = {
  width: null,
  height: null,
  placeholder: null,
};

function lost(): BadFile {
  return new BadFile('processing-failed', 'The file is no longer there. Upload it again.');
}
