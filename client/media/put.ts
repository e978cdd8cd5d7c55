// One attempt at sending a file's bytes to Storage.

export interface PutOptions {
  onSent: (bytes: number) => void;
  signal: AbortSignal | undefined;
}

/** `status` is 0 if no answer came. */
export interface PutOutcome {
  status: number;
  cause?: unknown;
}

/** A connection that has moved nothing for this long counts as dropped. */
const stalledMs = 60_000;
/** `fetch` shows no progress, so it gets the time that 10 kB a second would take. */
const slowestBytesPerMs = 10;

const contentType = 'application/octet-stream';

export async function put(url: string, file: Blob, options: PutOptions): Promise<PutOutcome> {
  const attempt = new AbortController();
  const stop = (): void => {
    attempt.abort();
  };
  let timer: ReturnType<typeof setTimeout> | undefined;
  const allow = (ms: number): void => {
    clearTimeout(timer);
    timer = setTimeout(stop, ms);
  };

  options.signal?.addEventListener('abort', stop);
  try {
    if (typeof XMLHttpRequest === 'undefined') {
      allow(stalledMs + file.size / slowestBytesPerMs);
      return await putByFetch(url, file, attempt.signal);
    }
    allow(stalledMs);
    return await putByXhr(url, file, attempt.signal, (bytes) => {
      allow(stalledMs);
      options.onSent(bytes);
    });
  } finally {
    clearTimeout(timer);
    options.signal?.removeEventListener('abort', stop);
  }
}

async function putByFetch(url: string, body: Blob, signal: AbortSignal): Promise<PutOutcome> {
  try {
    const headers = { 'Content-Type': contentType };
    const response = await fetch(url, { method: 'PUT', headers, body, signal });
    // An unread answer would hold its connection.
    await response.arrayBuffer();
    return { status: response.status };
  } catch (cause) {
    return { status: 0, cause };
  }
}

function putByXhr(
  url: string,
  file: Blob,
  signal: AbortSignal,
  onSent: PutOptions['onSent'],
): Promise<PutOutcome> {
  return new Promise((resolve) => {
    const request = new XMLHttpRequest();
    request.upload.onprogress = ({ loaded }) => {
      onSent(loaded);
    };
    request.onloadend = () => {
      resolve({ status: request.status });
    };
    signal.addEventListener('abort', () => {
      request.abort();
    });
    request.open('PUT', url);
    request.setRequestHeader('Content-Type', contentType);
    request.send(file);
  });
}
