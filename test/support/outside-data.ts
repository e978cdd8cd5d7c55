import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.env.HEARTH_TEST_DATA;

/** For tests on public data sets that the project doesn't ship. See docs/developing.md. */
export const testWithData = folder ? test : test.skip;

export function readOutsideData(path) {
  return readFileSync(join(folder, path), 'utf8');
}
