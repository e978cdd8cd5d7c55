import { randomBytes } from 'node:crypto';
import type { z } from 'zod';
import type { Operation } from '../../platform/contract';
import { invalidField } from '../../platform/errors';
import {
  readHandler,
  writeHandler,
  type Call,
  type Handler,
  type WriteContext,
} from '../../platform/handler';
import { hourMs } from '../../platform/limits';
import { afterSpending, allowanceOf, requireWithin } from '../../platform/rates';
import { later } from '../../platform/time';
import { requireOwn } from './access';
import { media, mediaRuns, placed } from './collections';
import { fileTooLarge, mediaContract, uploadMissing } from './contract';
import { mediaLimits, oversize } from './limits';
import { presentMedia } from './present';
import { originalOf } from './stored-files';

type UploadContext = WriteContext & Pick<Call, 'files' | 'origin' | 'server'>;

/** What `body` asks of Storage changes nothing there, so the transaction may run again. */
function uploadHandler<Op extends Operation>(
  operation: Op,
  body: (context: UploadContext, input: z.output<Op['input']>) => Promise<z.output<Op['output']>>,
): Handler<Op> {
  return {
    operation,
    run(call) {
      const { files, origin, server } = call;
      return writeHandler(operation, (context, input) =>
        body({ ...context, files, origin, server }, input),
      ).run(call);
    },
  };
}

export const beginUpload = uploadHandler(
  mediaContract.begin,
  async (context, { name = '', ...declared }) => {
    const { tx, userId, now, files, origin } = context;
    const { contentType, bytes } = declared;
    const problem = oversize(bytes, { isPhoto: contentType.startsWith('image/') });
    if (problem) throw fileTooLarge(problem, { field: 'bytes' });
    await spend(context, bytes);
    // It is part of the names of files.
    if (tx.takeChosenId()) throw invalidField(['id'], 'cannot be chosen for an upload');

    const mediaId = tx.newId();
    tx.create(media.doc({ mediaId }), {
      ownerId: userId,
      stage: 'uploading',
      declared,
      name: name || null,
      failure: null,
      file: null,
      secret: randomBytes(24).toString('base64url'),
      generation: 0,
      ...placed([]),
      placeRevision: 0,
      isExposed: false,
      passesOn: [],
      evidence: 'none',
      evidenceUrl: null,
      expiresAt: later(now, mediaLimits.unattachedMs),
      createdAt: now,
    });
    const uploadUrl = await files.startUpload(originalOf(mediaId), { bytes, origin });
    return { id: mediaId, uploadUrl };
  },
);

export const finishUpload = uploadHandler(mediaContract.finish, async (context, { mediaId }) => {
  const { tx, userId, files } = context;
  const doc = media.doc({ mediaId });
  const upload = requireOwn(await tx.peek(doc), userId);
  if (upload.stage !== 'uploading') return presentMedia(mediaId, upload);

  const bytes = await files.sizeOf(originalOf(mediaId));
  if (bytes === undefined) throw uploadMissing();
  // The run refuses a file that is too large, and deletes it.
  const isTaken = !oversize(bytes, { isPhoto: upload.declared.contentType.startsWith('image/') });
  if (isTaken && bytes > upload.declared.bytes) await spend(context, bytes - upload.declared.bytes);
  tx.update(doc, { stage: 'processing' });
  tx.set(mediaRuns.doc({ mediaId }), { attempts: 0 });
  return presentMedia(mediaId, upload);
});

export const getUpload = readHandler(mediaContract.get, async ({ store, userId }, { mediaId }) =>
  presentMedia(mediaId, requireOwn(await store.get(media.doc({ mediaId })), userId)),
);

async function spend({ tx, userId, now, server }: UploadContext, bytes: number): Promise<void> {
  if (server) return;
  const doc = allowanceOf({ userId, name: 'media.bytes' });
  const perMs = 24 * hourMs;
  const costMs = (perMs * bytes) / mediaLimits.bytesPerDay;
  const fullAt = afterSpending((await tx.peek(doc))?.fullAt, { now: now.toMillis(), costMs });
  requireWithin(fullAt, { now: now.toMillis(), perMs }, 'You have uploaded too much for one day.');
  tx.set(doc, { fullAt });
}
