// The part of a diff that puts an array's new and moved elements where they belong.
import type { Alignment } from './align';
import type { PatchOperation, Path } from './operations';
import { pathOf, type Step } from './path';
import type { Json } from './value';

interface Placing {
  at: number;
  value: Json;
  isNew: boolean;
  /** Its key, and that of the element to put it before. Without the latter, it goes by `position`. */
  key: Step | undefined;
  anchor: Step | undefined;
  position: string;
  /** It and all before it go to the front, past whatever lies there. */
  isPinned: boolean;
}

/**
 * Each goes before the next element that stays, or else to the end. With `pinsFront`, those before
 * the first that stays go to the front instead, which holds even if that element is gone.
 */
export function* place(
  to: Json[],
  steps: Step[],
  alignment: Alignment,
  pinsFront: boolean,
): Generator<PatchOperation> {
  const pathTo = (step: Step): Path => pathOf([...steps, step]);
  // An index is right only once no element that has yet to move lies before it.
  const waiting = new Set([...alignment.moved].map((was) => alignment.places[was] ?? -1));

  for (const placing of placings(to, alignment, pinsFront)) {
    const { at, value, isNew, key, anchor, position, isPinned } = placing;
    waiting.delete(at);
    if (anchor === undefined && position !== '-' && !isPinned) {
      for (const other of waiting) {
        const from = alignment.toKeys.get(other);
        if (from) yield { op: 'move', from: pathTo(from), path: pathTo('-') };
      }
      waiting.clear();
    }

    if (key === undefined) {
      yield { op: 'add', path: pathTo(position), value };
      continue;
    }
    const from = pathTo(key);
    // Not `add`: two editors who add the same id must not end with it twice.
    if (isNew) yield { op: 'upsert', path: from, value };
    if (anchor !== undefined) yield { op: 'moveBefore', from, path: pathTo(anchor) };
    else if (!isNew || position !== '-') yield { op: 'move', from, path: pathTo(position) };
  }
}

function* placings(
  to: Json[],
  { origins, moved, toKeys }: Alignment,
  pinsFront: boolean,
): Generator<Placing> {
  let start = 0;
  for (let end = 0; end <= to.length; end++) {
    const origin = origins[end];
    if (end < to.length && (origin === undefined || moved.has(origin))) continue;
    const isPinned = pinsFront && start === 0;
    const next = isPinned ? undefined : toKeys.get(end);
    for (let at = start; at < end; at++) {
      const key = toKeys.get(at);
      yield {
        at,
        value: to[at] ?? null,
        isNew: origins[at] === undefined,
        key,
        anchor: key && next,
        position: end === to.length ? '-' : String(at),
        isPinned,
      };
    }
    start = end + 1;
  }
}
