import type { Api, Media, MediaFailure } from '../contracts';
import { HearthError, isHearthError } from '../errors';
import { backoffMs, listenerWaitMs } from '../retry';
import { pause, unlessCancelled } from './cancelling';
import { convertIfHeic } from './heic';
import { put, type PutOutcome } from './put';

export interface UploadProgress {
  step: 'sending' | 'processing';
  /** In bytes. It starts again from 0 if the connection drops. */
  sent: number;
  total: number;
}

export interface UploadOptions {
  /** Shown with the attachment, and used when it is downloaded. */
  name?: string;
  onProgress?: (progress: UploadProgress) => void;
  /** Cancels the upload, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** How long to wait for the server once it has the bytes: five minutes by default. */
  maxWaitMs?: number;
}

/** An upload that can be attached. */
export type ReadyMedia = Media & {
  status: 'ready';
  type: NonNullable<Media['type']>;
  url: string;
  contentType: string;
  bytes: number;
};

interface Backend {
  media: Api['media'];
  retries: number;
}

/** It outlasts two runs of the function that processes files, should the first one crash. */
const usualWaitMs = 5 * 60_000;
const firstPollMs = 200;
const longestPollMs = 3000;

export async function uploadMedia(
  backend: Backend,
  original: Blob,
  options: UploadOptions = {},
): Promise<ReadyMedia> {
  const { name, onProgress, signal } = options;
  const file = await unlessCancelled(signal, () => convertIfHeic(original));
  const { type: contentType, size: total } = file;
  if (total === 0) throw refusal({ reason: 'file-empty', message: 'The file is empty.' }, {});

  const { id, uploadUrl } = await unlessCancelled(signal, () =>
    backend.media.begin({
      contentType,
      bytes: total,
      name: file === original ? name : name?.replace(/\.hei[cf]$/i, '.jpg'),
    }),
  );
  const finished = await send(backend, { mediaId: id, uploadUrl, file }, options);
  onProgress?.({ step: 'processing', sent: total, total });
  return whenReady(backend, finished, options);
}

async function send(
  { media, retries }: Backend,
  { mediaId, uploadUrl, file }: { mediaId: string; uploadUrl: string; file: Blob },
  { onProgress, signal }: UploadOptions,
): Promise<Media> {
  const onSent = (sent: number): void => onProgress?.({ step: 'sending', sent, total: file.size });
  for (let failures = 0; ; failures++) {
    onSent(0);
    const outcome = await unlessCancelled(signal, () => put(uploadUrl, file, { onSent, signal }));
    try {
      // Even after a failure: the bytes may have arrived, and only the answer been lost.
      return await unlessCancelled(signal, () => media.finish({ mediaId }));
    } catch (error) {
      if (!isHearthError(error, 'upload-missing')) throw error;
      if (failures >= retries || !mayPass(outcome)) throw notSent(outcome, mediaId);
    }
    await pause(backoffMs(failures), signal);
  }
}

function mayPass({ status }: PutOutcome): boolean {
  return [0, 408, 429].includes(status) || status >= 500;
}

async function whenReady(
  { media }: Backend,
  finished: Media,
  { signal, maxWaitMs = usualWaitMs }: UploadOptions,
): Promise<ReadyMedia> {
  const { id: mediaId } = finished;
  const deadline = Date.now() + maxWaitMs;
  let upload = finished;
  let waitMs = firstPollMs;
  let cause: unknown;
  while (upload.status === 'processing') {
    const leftMs = deadline - Date.now();
    if (leftMs <= 0) throw tooSlow(mediaId, cause);
    await pause(Math.min(waitMs, leftMs), signal);
    waitMs = Math.min(waitMs * 1.5, longestPollMs);
    try {
      upload = await unlessCancelled(signal, () => media.get({ mediaId }));
      cause = undefined;
    } catch (error) {
      // The bytes are there, so a lost connection is worth outlasting, as a listener does.
      const laterMs = listenerWaitMs(error, waitMs);
      if (laterMs === undefined) throw error;
      [waitMs, cause] = [laterMs, error];
    }
  }
  if (upload.failure) throw refusal(upload.failure, { mediaId });
  return upload as ReadyMedia;
}

function refusal({ reason, message }: MediaFailure, details: { mediaId?: string }): HearthError {
  const code = reason === 'processing-failed' ? 'internal' : 'invalid-argument';
  return new HearthError(code, reason, message, details);
}

function notSent({ status, cause }: PutOutcome, mediaId: string): HearthError {
  const message =
    status === 0
      ? 'The file could not be sent. Check the connection, and try again.'
      : `Storage did not take the file (HTTP ${status}). Try again.`;
  return new HearthError('unavailable', 'upload-failed', message, { mediaId, status }, { cause });
}

function tooSlow(mediaId: string, cause: unknown): HearthError {
  const message = 'The file was sent, but is taking too long to process. Try again later.';
  return new HearthError('deadline-exceeded', 'upload-timeout', message, { mediaId }, { cause });
}
