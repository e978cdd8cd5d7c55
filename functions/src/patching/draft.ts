import { describePath, Problem } from './errors';
import type { Path } from './operations';
import { childOf, keyFor, stepsOf, type Key, type Step } from './path';
import { isContainer, setMember, type Container, type Json } from './value';

/** The place that a path names. */
export interface Slot {
  /** May be changed in place. */
  parent: Container;
  /** The containers on the way, with `parent` as the last. */
  ancestors: Container[];
  /** Absent for the root. */
  step: Step | undefined;
  /** Absent for a selector that matches nothing, and for a malformed index. */
  key: Key | undefined;
  value: Json | undefined;
}

export type FilledSlot = Slot & { key: Key; value: Json };

/**
 * Data in the middle of a patch. It copies each container before its first change, so the original
 * stays as it was and shares every other part with the result.
 */
export class Draft {
  private readonly holder: { root: Json };
  private readonly copies = new Set<Container>();

  /** `onWork` is told of each array that is about to be searched or shifted. */
  constructor(
    data: Json,
    readonly onWork: (array: Json[]) => void,
  ) {
    this.holder = { root: data };
  }

  get data(): Json {
    return this.holder.root;
  }

  writable<Value extends Container>(container: Value): Value {
    if (this.copies.has(container)) return container;
    const original: Container = container;
    const copy = (Array.isArray(original) ? original.slice() : { ...original }) as Value;
    this.copies.add(copy);
    return copy;
  }

  /** What is at a path. Copies nothing. */
  read(path: Path): Json {
    let value: Json | undefined = this.data;
    for (const step of stepsOf(path)) {
      value = isContainer(value) ? this.follow(value, step).value : undefined;
    }
    if (value === undefined) throw nothingAt(path);
    return value;
  }

  /** A place to write to. Its parent must exist. */
  slot(path: Path): Slot {
    const ancestors: Container[] = [];
    let slot: Slot = {
      parent: this.holder,
      ancestors,
      step: undefined,
      key: 'root',
      value: this.data,
    };
    for (const step of stepsOf(path)) {
      if (slot.value === undefined) throw nothingAt(path);
      if (!isContainer(slot.value)) throw new Problem('the path leads into a plain value');
      const parent = this.writable(slot.value);
      this.put(slot, parent);
      ancestors.push(parent);
      slot = { parent, ancestors, step, ...this.follow(parent, step) };
    }
    return slot;
  }

  filledSlot(path: Path): FilledSlot {
    const slot = this.slot(path);
    if (slot.value === undefined) throw nothingAt(path);
    return slot as FilledSlot;
  }

  /** Overwrites what is in the slot. */
  put({ parent, key }: Slot, value: Json): void {
    if (Array.isArray(parent)) parent[Number(key)] = value;
    else setMember(parent, String(key), value);
  }

  /** Sets an object's member, or inserts into an array. */
  insert({ parent, key }: Pick<Slot, 'parent' | 'key'>, value: Json): void {
    if (!Array.isArray(parent)) {
      if (key === undefined) throw new Problem('only the elements of an array have keys');
      setMember(parent, String(key), value);
    } else if (key === undefined || Number(key) > parent.length) {
      const places = `"-", an index from 0 to ${parent.length}, or the key of an element`;
      throw new Problem(`the array takes ${places}`);
    } else {
      if (key !== parent.length) this.onWork(parent);
      parent.splice(Number(key), 0, value);
    }
  }

  remove({ parent, step, key }: FilledSlot): void {
    if (step === undefined) throw new Problem('the whole value cannot be removed');
    if (!Array.isArray(parent)) setMember(parent, String(key), undefined);
    else {
      this.onWork(parent);
      parent.splice(Number(key), 1);
    }
  }

  private follow(container: Container, step: Step): Pick<Slot, 'key' | 'value'> {
    if (Array.isArray(container) && typeof step !== 'string') this.onWork(container);
    const key = keyFor(container, step);
    return { key, value: key === undefined ? undefined : childOf(container, key) };
  }
}

function nothingAt(path: Path): Problem {
  return new Problem(`there is nothing at "${describePath(path)}"`);
}
