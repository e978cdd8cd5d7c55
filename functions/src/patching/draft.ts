import { stepsTo, type Effort } from './effort';
import { describePath, Problem } from './errors';
import { KeySearch } from './key-search';
import type { Path } from './operations';
import { childOf, stepsOf, type Key, type Step } from './path';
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

/** Asked before each costly step, and may throw a `Problem` to stop the patch. */
export interface Budget {
  /** For each search or shift, whether or not an index spares it. */
  onWork: (array: Json[]) => void;
  onCopy: (value: Json) => void;
}

export interface DraftOptions {
  budget?: Budget;
  /** Counts the work that is really done. */
  effort?: Effort;
  /** Lets a copy share parts with its source. Not for data that an app may clone and change. */
  sharesCopies?: boolean;
}

/**
 * Data in the middle of a patch, or of a run of patches. It copies each container before its first
 * change, so the original stays as it was and shares every other part with the result.
 */
export class Draft {
  private readonly holder: { root: Json };
  private readonly copies = new WeakSet<Container>();
  private readonly originals = new WeakSet<Container>();
  private readonly effort: Effort;
  private readonly search: KeySearch;

  constructor(
    data: Json,
    private readonly options: DraftOptions = {},
  ) {
    this.holder = { root: data };
    this.effort = options.effort ?? { steps: 0 };
    this.search = new KeySearch(this.effort);
  }

  get data(): Json {
    return this.holder.root;
  }

  writable<Value extends Container>(container: Value): Value {
    if (this.copies.has(container)) return container;
    const original: Container = container;
    const copy = (Array.isArray(original) ? original.slice() : { ...original }) as Value;
    this.copies.add(copy);
    // The data's size bounds the first copy of each. A part that is shared can be copied without end.
    if (this.originals.has(original)) this.countCopy(copy);
    else this.originals.add(original);
    return copy;
  }

  /** An equal value, which later changes of this one leave alone. */
  duplicate(value: Json): Json {
    this.options.budget?.onCopy(value);
    return this.clone(value);
  }

  /** Announces a pass over an array, of so many steps for each element. */
  pass(array: Json[], steps: number): void {
    this.options.budget?.onWork(array);
    this.effort.steps += steps * array.length;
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
    if (!Array.isArray(parent)) setMember(parent, String(key), value);
    else {
      parent[Number(key)] = value;
      this.search.note(parent, { at: Number(key), shift: 0, element: value });
    }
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
      if (key !== parent.length) this.pass(parent, stepsTo.shift);
      this.insertAt(parent, Number(key), value);
    }
  }

  insertAt(array: Json[], at: number, element: Json): void {
    array.splice(at, 0, element);
    this.search.note(array, { at, shift: 1, element });
  }

  truncate(array: Json[], length: number): void {
    const dropped = array.splice(length).length;
    for (let n = 0; n < dropped; n++) this.search.note(array, { at: array.length, shift: -1 });
  }

  remove({ parent, step, key }: FilledSlot): void {
    if (step === undefined) throw new Problem('the whole value cannot be removed');
    if (!Array.isArray(parent)) setMember(parent, String(key), undefined);
    else {
      this.pass(parent, stepsTo.shift);
      parent.splice(Number(key), 1);
      this.search.note(parent, { at: Number(key), shift: -1 });
    }
  }

  private clone(value: Json): Json {
    if (!isContainer(value) || (this.options.sharesCopies && !this.copies.has(value))) return value;
    const copy = Array.isArray(value)
      ? value.map((element) => this.clone(element))
      : Object.fromEntries(Object.entries(value).map(([key, one]) => [key, this.clone(one)]));
    this.countCopy(copy);
    return copy;
  }

  private countCopy(copy: Container): void {
    this.effort.steps += Array.isArray(copy)
      ? stepsTo.copyElement * copy.length
      : stepsTo.copyMember * Object.keys(copy).length;
  }

  private follow(container: Container, step: Step): Pick<Slot, 'key' | 'value'> {
    if (Array.isArray(container) && typeof step !== 'string')
      this.options.budget?.onWork(container);
    const [key, another] = this.search.keysFor(container, step);
    if (another !== undefined) throw new Problem('several elements have that key');
    return { key, value: key === undefined ? undefined : childOf(container, key) };
  }
}

function nothingAt(path: Path): Problem {
  return new Problem(`there is nothing at "${describePath(path)}"`);
}
