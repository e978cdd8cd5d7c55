import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { z } from 'zod';
import type { Checkpoint } from '../../functions/src/derive/audit/audit';
import { Problem } from '../problem';

const tally = z.int().nonnegative();

const checkpoint = z.object({
  stage: z.string(),
  after: z.string().nullable(),
  totals: z.object({ documents: tally, reads: tally, differences: tally, mended: tally }),
  unapplied: z.record(z.string(), z.array(z.string())),
});

export function loadCheckpoint(file: string): Checkpoint {
  const advice = 'Run it without --resume to start from the beginning.';
  if (!existsSync(file)) throw new Problem(`No audit of this kind is unfinished. ${advice}`);
  try {
    return checkpoint.parse(JSON.parse(readFileSync(file, 'utf8')));
  } catch (cause) {
    throw new Problem(`${file} is not a checkpoint. ${advice}`, { cause });
  }
}

/** Replaces the file in one step, so that a crash leaves the old one or the new. */
export function saveCheckpoint(file: string, reached: Checkpoint): void {
  if (reached.stage === null) {
    rmSync(file, { force: true });
    return;
  }
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(`${file}.new`, JSON.stringify(reached));
  renameSync(`${file}.new`, file);
}
