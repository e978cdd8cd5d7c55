import { KeySearch } from './key-search';
import type { Path } from './operations';
import { childOf, stepsOf, type Key } from './path';
import { isContainer, type Container, type Json } from './value';

/** A path ends at its one value, or at the container where a step fits nothing or several. */
type End = { keys: Key[]; value: Json } | { container: Container; candidates: Key[] };

/** Follows any number of paths, through data that doesn't change meanwhile. */
export class Finder {
  private readonly search = new KeySearch();

  /** The way to the value at a path, if there is exactly one. */
  keysTo(data: Json, path: Path): Key[] | undefined {
    const end = this.follow(data, path);
    return 'keys' in end ? end.keys : undefined;
  }

  /** Nothing, the one value, or all the elements that share a key on the way. */
  valuesAt(data: Json, path: Path): Json[] {
    const end = this.follow(data, path);
    if ('keys' in end) return [end.value];
    const values = end.candidates.map((key) => childOf(end.container, key));
    return values.filter((value) => value !== undefined);
  }

  private follow(data: Json, path: Path): End {
    const keys: Key[] = [];
    let value = data;
    for (const step of stepsOf(path)) {
      const container = isContainer(value) ? value : {};
      const candidates = this.search.keysFor(container, step);
      const [key, another] = candidates;
      const child = key === undefined ? undefined : childOf(container, key);
      if (key === undefined || child === undefined || another !== undefined) {
        return { container, candidates };
      }
      keys.push(key);
      value = child;
    }
    return { keys, value };
  }
}
