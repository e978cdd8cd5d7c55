import { lstatSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, Problem } from '../problem';

/** Only a file that starts with this is ever replaced, so it must stay the same in every release. */
const mark = '// Made by `hearth generate`, which replaces this file. Do not edit it.';

/** Writes none of them if one would replace a file of the user's. */
export function writeGenerated(dir: string, files: Record<string, string[]>): void {
  try {
    const foreign = Object.keys(files).filter((name) => isForeign(join(dir, name)));
    if (foreign.length > 0) {
      throw new Problem(
        `Nothing was written: ${dir} has ${foreign.join(', ')}, which "hearth generate" did not make. ` +
          'Choose another folder with --out.',
      );
    }
    mkdirSync(dir, { recursive: true });
    for (const [name, lines] of Object.entries(files))
      writeFileSync(join(dir, name), [mark, ...lines, ''].join('\n'));
  } catch (cause) {
    if (cause instanceof Problem) throw cause;
    throw new Problem(`Could not write to ${dir}: ${messageOf(cause)}`, { cause });
  }
}

function isForeign(path: string): boolean {
  const found = lstatSync(path, { throwIfNoEntry: false });
  return found !== undefined && !(found.isFile() && readFileSync(path, 'utf8').startsWith(mark));
}
