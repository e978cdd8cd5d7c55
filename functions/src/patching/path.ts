import { Problem } from './errors';
import type { Path, Selector } from './operations';
import { isContainer, isObject, memberOf, type Container, type Json } from './value';

export type Step = string | Selector;

/** Where a step leads: an index of an array, or a key of an object. */
export type Key = number | string;

export function isPath(path: unknown): path is Path {
  if (typeof path === 'string') return /^($|\/)/.test(path) && !/~(?![01])/.test(path);
  return Array.isArray(path) && path.every(isStep);
}

function isStep(step: unknown): boolean {
  if (!isObject(step)) return typeof step === 'string' || Number.isSafeInteger(step);
  const values = Object.values(step) as Json[];
  return values.length === 1 && !isContainer(values[0]);
}

export function stepsOf(path: Path): Step[] {
  if (typeof path !== 'string') return path.map((step) => (isObject(step) ? step : String(step)));
  const tokens = path.split('/').slice(1);
  return tokens.map((token) => token.replaceAll('~1', '/').replaceAll('~0', '~'));
}

/** A JSON Pointer, unless a step is a selector. */
export function pathOf(steps: Step[]): Path {
  if (!steps.every((step) => typeof step === 'string')) return steps;
  return steps.map((step) => `/${step.replaceAll('~', '~0').replaceAll('/', '~1')}`).join('');
}

/** Every key that a step may mean. Only a selector can match several. */
export function keysFor(container: Container, step: Step): Key[] {
  if (!Array.isArray(container)) return typeof step === 'string' ? [step] : [];
  if (step === '-') return [container.length];
  if (typeof step === 'string') return /^(0|[1-9]\d*)$/.test(step) ? [Number(step)] : [];

  const found: number[] = [];
  for (const [field, wanted] of Object.entries(step)) {
    for (let at = 0; at < container.length; at++) {
      const element = container[at];
      // Nothing that an object inherits is a scalar, so there is no need to ask for its own keys.
      if (isObject(element) && element[field] === wanted) found.push(at);
    }
  }
  return found;
}

/** The one key that a step means, if any. There may be nothing at that key. */
export function keyFor(container: Container, step: Step): Key | undefined {
  const [key, another] = keysFor(container, step);
  if (another !== undefined) throw new Problem('several elements have that key');
  return key;
}

export function childOf(container: Container, key: Key): Json | undefined {
  return Array.isArray(container) ? container[Number(key)] : memberOf(container, String(key));
}
