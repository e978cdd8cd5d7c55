/** Aborts on Ctrl-C. The handlers stay on: npm passes it along, so it can arrive twice. */
export function whenInterrupted(): AbortSignal {
  const controller = new AbortController();
  const abort = (): void => {
    controller.abort();
  };
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, abort);
  // A closed terminal or pipe ends the run too, and must not crash it before it has cleaned up.
  for (const output of [process.stdout, process.stderr]) output.on('error', abort);
  return controller.signal;
}
