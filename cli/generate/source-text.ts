// What the writers of both languages share.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageDir } from '../project';
import type { Constant } from './model';

/** JSON's escapes are valid in both languages, but for `\f`. In both, `$` would start a template. */
export function literal(value: Constant): string {
  return JSON.stringify(value).replace(/\\.|\$/g, (found) =>
    found === '$' ? '\\$' : found === '\\f' ? '\\u000c' : found,
  );
}

export function indent(lines: string[], by: string): string[] {
  return lines.map((line) => (line === '' ? '' : by + line));
}

/** With an empty line between two blocks. */
export function spaced(blocks: string[][]): string[] {
  return blocks
    .filter(({ length }) => length > 0)
    .flatMap((block, at) => (at > 0 ? ['', ...block] : block));
}

export function linesOf(text: string | undefined): string[] {
  return text?.split(/\r\n?|[\n\u2028\u2029]/) ?? [];
}

/** The part of a client that is the same for every app. */
export function runtimeFile(name: string): string[] {
  return linesOf(readFileSync(join(packageDir, 'cli/generate/runtime', name), 'utf8').trimEnd());
}
