// The patch language as docs/shared-lists.md states it, for the fuzz tests to compare with. It shares
// no code with Hearth's: it copies all the data for each operation, and searches arrays in full.
import { isDeepStrictEqual } from 'node:util';

class Refusal extends Error {}

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const isPlain = (value) => typeof value !== 'object' || value === null;
const own = (object, key) =>
  isObject(object) && Object.hasOwn(object, key) ? object[key] : undefined;
const copyOf = (value) => JSON.parse(JSON.stringify(value));
const fits = (element, key) =>
  Object.entries(key).every(([field, is]) => own(element, field) === is);

function need(condition) {
  if (!condition) throw new Refusal();
}

function set(container, key, value) {
  Object.defineProperty(container, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

function stepsOf(path) {
  if (Array.isArray(path)) return path.map((step) => (isObject(step) ? step : `${step}`));
  const unescaped = (token) => token.replace(/~[01]/g, (escape) => (escape === '~0' ? '~' : '/'));
  return path.split('/').slice(1).map(unescaped);
}

function keyIn(parent, step) {
  if (!Array.isArray(parent)) return isObject(step) ? undefined : step;
  if (step === '-') return parent.length;
  if (!isObject(step)) return /^\d+$/.test(step) && !/^0./.test(step) ? Number(step) : undefined;
  const found = [...parent.keys()].filter((at) => fits(parent[at], step));
  need(found.length < 2);
  return found[0];
}

function placeOf(holder, path) {
  let place = { parent: holder, key: 'root', value: holder.root, way: [] };
  for (const step of stepsOf(path)) {
    const parent = place.value;
    need(!isPlain(parent));
    const key = keyIn(parent, step);
    const value = key !== undefined && Object.hasOwn(parent, key) ? parent[key] : undefined;
    place = { parent, key, value, step, way: [...place.way, parent] };
  }
  return place;
}

function filled(holder, path) {
  const place = placeOf(holder, path);
  need(place.value !== undefined);
  return place;
}

function insert({ parent, key }, value) {
  need(key !== undefined);
  if (!Array.isArray(parent)) return set(parent, key, value);
  need(key <= parent.length);
  parent.splice(key, 0, value);
}

function remove({ parent, key, way }) {
  need(way.length > 0);
  if (Array.isArray(parent)) parent.splice(key, 1);
  else Reflect.deleteProperty(parent, key);
}

export function plainMerge(target, patch) {
  if (!isObject(patch)) return patch;
  const members = new Map(isObject(target) ? Object.entries(target) : []);
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) members.delete(key);
    else members.set(key, plainMerge(members.get(key), value));
  }
  return Object.fromEntries(members);
}

function appendByKey({ parent, step, value: present }, value) {
  need(Array.isArray(parent) && isObject(step) && fits(value, step));
  if (present === undefined) parent.push(value);
}

const moveBeside =
  (offset) =>
  (holder, { from, path }) => {
    const [source, target] = [filled(holder, from), filled(holder, path)];
    need(Array.isArray(target.parent) && !target.way.includes(source.value));
    const gap = Symbol('gap');
    set(source.parent, source.key, gap);
    target.parent.splice(target.key + offset, 0, source.value);
    remove({
      ...source,
      key: Array.isArray(source.parent) ? source.parent.indexOf(gap) : source.key,
    });
  };

const operations = {
  add: (holder, { path, value }) => insert(placeOf(holder, path), value),
  remove: (holder, { path }) => remove(filled(holder, path)),
  test: (holder, { path, value }) => need(isDeepStrictEqual(filled(holder, path).value, value)),
  copy: (holder, { from, path }) =>
    insert(placeOf(holder, path), copyOf(filled(holder, from).value)),
  moveBefore: moveBeside(0),
  moveAfter: moveBeside(1),
  replace(holder, { path, value }) {
    const { parent, key } = filled(holder, path);
    set(parent, key, value);
  },
  move(holder, { from, path }) {
    const [source, fromSteps, steps] = [filled(holder, from), stepsOf(from), stepsOf(path)];
    if (isDeepStrictEqual(fromSteps, steps)) return;
    need(!isDeepStrictEqual(fromSteps, steps.slice(0, fromSteps.length)));
    remove(source);
    insert(placeOf(holder, path), source.value);
  },
  merge(holder, { path, value }) {
    const place = filled(holder, path);
    set(place.parent, place.key, plainMerge(place.value, value));
  },
  offset(holder, { path, value, min, max, orFail }) {
    const place = filled(holder, path);
    need(typeof place.value === 'number');
    const sum = place.value + value;
    const kept = [min ?? -Infinity, sum, max ?? Infinity].sort((a, b) => (a < b ? -1 : 1))[1];
    need(Number.isFinite(kept) && (!orFail || kept === sum));
    set(place.parent, place.key, kept);
  },
  upsert(holder, { path, value }) {
    const place = placeOf(holder, path);
    appendByKey(place, value);
    if (place.value !== undefined) set(place.parent, place.key, value);
  },
  addIfAbsent(holder, { path, value }) {
    const place = placeOf(holder, path);
    if (!Array.isArray(place.parent)) {
      if (place.value === undefined) insert(place, value);
    } else if (place.step !== '-' || !isPlain(value)) appendByKey(place, value);
    else if (!place.parent.includes(value)) place.parent.push(value);
  },
  insertSorted(holder, { path, value, by, order, cap }) {
    const array = filled(holder, path).value;
    const rankOf = (element) => (typeof by === 'string' ? own(element, by) : element);
    const rank = rankOf(value);
    need(Array.isArray(array) && ['number', 'string'].includes(typeof rank));
    let at = 0;
    for (; at < array.length; at++) {
      const other = rankOf(array[at]);
      need(typeof other === typeof rank);
      if (order === 'desc' ? other < rank : other > rank) break;
    }
    array.splice(at, 0, value);
    if (array.length > (cap ?? Infinity)) array.length = cap;
  },
};

/** The data after one well-formed operation, or `undefined` if that must be refused. */
export function plainResult(data, operation) {
  const holder = { root: copyOf(data) };
  try {
    operations[operation.op](holder, copyOf(operation));
    return copyOf(holder.root);
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}
