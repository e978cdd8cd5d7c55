// What a new patch must pass. A replay checks none of it: a limit may have been lowered since.
import { applyPatch } from './apply';
import type { Budget } from './draft';
import type { Effort } from './effort';
import { describePath, PatchError, Problem } from './errors';
import { listLimits } from './limits';
import type { PatchOperation, Path } from './operations';
import { guardsOf, type Guard } from './protection';
import { bytesOf, type KnownSizes } from './size';
import type { Json } from './value';

/** Versions share most of their parts, so each patch measures only what it has changed. */
const finishedSizes: KnownSizes = new WeakMap();

/** The size of data that is never changed in place, as no input or result of a patch is. */
export function dataBytes(data: Json): number {
  return bytesOf(data, finishedSizes);
}

/** `applyPatch` within the limits. What is at a `readOnly` path must end as it began. */
export function applyChecked(
  data: Json,
  patch: PatchOperation[],
  readOnly: Path[] = [],
  { writable = [], effort }: { writable?: Path[]; effort?: Effort } = {},
): Json {
  const result = applyPatch(data, patch, { budget: newBudget(), effort });
  const guards = guardsOf(data, { readOnly, writable });
  for (const check of [...guards.map(readOnlyCheck), sizeProblem]) {
    const problem = check(result);
    if (problem) throw blame(data, patch, problem, check);
  }
  return result;
}

type Check = (result: Json) => Problem | undefined;

function readOnlyCheck({ path, allows }: Guard): Check {
  return (result) =>
    allows(result) ? undefined : new Problem(`"${describePath(path)}" is read-only`, 'read-only');
}

function newBudget(): Budget {
  const spent = { steps: 0, copiedBytes: 0 };
  return {
    onWork({ length }) {
      if ((spent.steps += length) <= listLimits.stepsPerPatch) return;
      const problem = `the patch would search or shift more than ${listLimits.stepsPerPatch} elements`;
      throw new Problem(problem, 'limit');
    },
    // Each copy can double the data, so it is weighed before it is made.
    onCopy(value) {
      if ((spent.copiedBytes += bytesOf(value)) <= listLimits.dataBytes) return;
      throw new Problem(`the patch would copy more than ${listLimits.dataBytes} bytes`, 'limit');
    },
  };
}

function sizeProblem(data: Json): Problem | undefined {
  try {
    if (dataBytes(data) <= listLimits.dataBytes) return undefined;
    return new Problem(`the list would be larger than ${listLimits.dataBytes} bytes`, 'limit');
  } catch (error) {
    if (error instanceof Problem) return error;
    throw error;
  }
}

/** Halves the patch until it has an operation that turns a sound result into one with a problem. */
function blame(data: Json, patch: PatchOperation[], problem: Problem, check: Check): Error {
  let [sound, index, end] = [data, 0, patch.length];
  while (end - index > 1) {
    const middle = (index + end) >> 1;
    const result = applyPatch(sound, patch.slice(index, middle));
    const found = check(result);
    if (found) [problem, end] = [found, middle];
    else [sound, index] = [result, middle];
  }
  return new PatchError(problem, index, patch[index] ?? { op: 'test', path: '', value: null });
}
