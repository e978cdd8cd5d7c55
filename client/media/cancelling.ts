/** What a cancelled upload rejects with. As with `fetch`, it is the signal's reason, which React Native lacks. */
function cancellation(signal: AbortSignal): Error {
  const reason = signal.reason as Error | undefined;
  return reason ?? Object.assign(new Error('The upload was cancelled.'), { name: 'AbortError' });
}

/** Rejects as soon as `signal` aborts. A step that can't be stopped runs on, and nothing follows it. */
export async function unlessCancelled<Result>(
  signal: AbortSignal | undefined,
  step: () => Promise<Result>,
): Promise<Result> {
  if (!signal) return step();
  if (signal.aborted) throw cancellation(signal);
  return new Promise((resolve, reject) => {
    const cancel = (): void => {
      reject(cancellation(signal));
    };
    signal.addEventListener('abort', cancel);
    step()
      .finally(() => {
        signal.removeEventListener('abort', cancel);
      })
      .then(resolve, reject);
  });
}

export async function pause(ms: number, signal: AbortSignal | undefined): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  try {
    await unlessCancelled(signal, () => new Promise((done) => (timer = setTimeout(done, ms))));
  } finally {
    clearTimeout(timer);
  }
}
