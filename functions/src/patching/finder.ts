import type { Path } from './operations';
import { childOf, keysFor, stepsOf, type Key, type Step } from './path';
import { isContainer, isObject, type Container, type Json } from './value';

export interface Found {
  /** The way there, as far as it is clear. */
  keys: Key[];
  /** Nothing, the one value, or all the elements that share a key on the way. */
  values: Json[];
}

/** An array's elements by field, and then by that field's value. */
type Index = Map<string, Map<Json, Found>>;

/** An index costs several searches, and most arrays are asked once or twice. */
const searchesBeforeIndex = 8;

/** Follows any number of paths, through data that doesn't change meanwhile. */
export class Finder {
  private readonly searches = new Map<Json[], number>();
  private readonly indexes = new Map<Json[], Index>();

  lookUp(data: Json, path: Path): Found {
    const keys: Key[] = [];
    let parent = data;
    for (const step of stepsOf(path)) {
      const { keys: candidates, values } = this.follow(isContainer(parent) ? parent : {}, step);
      if (values[0] === undefined || values.length > 1) return { keys, values };
      keys.push(...candidates);
      parent = values[0];
    }
    return { keys, values: [parent] };
  }

  private follow(container: Container, step: Step): Found {
    const [selected] = isObject(step) ? Object.entries(step) : [];
    const index = selected && Array.isArray(container) && this.indexIfDue(container);
    if (index) return index.get(selected[0])?.get(selected[1]) ?? { keys: [], values: [] };

    const keys = keysFor(container, step);
    const values = keys.map((key) => childOf(container, key)).filter((one) => one !== undefined);
    return { keys, values };
  }

  private indexIfDue(array: Json[]): Index | undefined {
    const searches = this.searches.get(array) ?? 0;
    this.searches.set(array, searches + 1);
    if (searches === searchesBeforeIndex) this.indexes.set(array, indexOf(array));
    return this.indexes.get(array);
  }
}

/** Of all fields at once, since each path may name another. */
function indexOf(array: Json[]): Index {
  const index: Index = new Map();
  array.forEach((element, at) => {
    if (!isObject(element)) return;
    for (const [field, value] of Object.entries(element)) {
      if (isContainer(value)) continue;
      const byValue = index.get(field) ?? new Map<Json, Found>();
      index.set(field, byValue);
      const found = byValue.get(value);
      found?.keys.push(at);
      found?.values.push(element);
      if (!found) byValue.set(value, { keys: [at], values: [element] });
    }
  });
  return index;
}
