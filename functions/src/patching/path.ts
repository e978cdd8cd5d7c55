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
      if (hasKey(container[at], field, wanted)) found.push(at);
    }
  }
  return found;
}

/** Nothing that an object inherits is a scalar, so there is no need to ask for its own keys. */
export function hasKey(element: Json | undefined, field: string, wanted: Json): boolean {
  return isObject(element) && element[field] === wanted;
}

export function childOf(container: Container, key: Key): Json | undefined {
  return Array.isArray(container) ? container[Number(key)] : memberOf(container, String(key));
}
