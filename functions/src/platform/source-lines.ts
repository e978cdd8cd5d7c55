// Points stack traces from the bundle into the source. Node's own support parses the map at every
// cold start. This waits for the first error.
import { existsSync, readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { dirname, resolve } from 'node:path';

let map: SourceMap | null | undefined;

/** `null` where this file runs as it is, without a bundle. */
function loadMap(): SourceMap | null {
  const file = `${__filename}.map`;
  return existsSync(file)
    ? new SourceMap(JSON.parse(readFileSync(file, 'utf8')) as SourceMapPayload)
    : null;
}

export function withSourceLines(stack: string): string {
  const [head = '', ...frames] = stack.split(`${__filename}:`);
  const mapped = frames.map((frame) => {
    if (map === undefined) map = loadMap();
    const [place = '', line, column] = /^(\d+):(\d+)/.exec(frame) ?? [];
    const found = place && map?.findEntry(Number(line) - 1, Number(column) - 1);
    if (!found || !('originalSource' in found)) return `${__filename}:${frame}`;
    const source = resolve(dirname(__filename), decodeURI(found.originalSource));
    return `${source}:${found.originalLine + 1}:${found.originalColumn + 1}${frame.slice(place.length)}`;
  });
  return head + mapped.join('');
}

/** For the errors that an app logs or throws by itself. */
export function showSourceLinesInStacks(): void {
  Error.prepareStackTrace = (error, frames): string => {
    const lines = (frames as { toString: () => string }[]).map(
      (frame) => `    at ${frame.toString()}`,
    );
    const stack = [Error.prototype.toString.call(error), ...lines].join('\n');
    // The Firestore SDK notes a stack without a message before each request.
    return error.message ? withSourceLines(stack) : stack;
  };
}
