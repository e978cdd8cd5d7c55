// Elements that have left one array for another, known by their ids.
import { indexById, type Id } from './identity';
import type { PatchOperation } from './operations';
import { pathOf, type Step } from './path';
import { isEqual, isObject, memberOf, type Json } from './value';

/** For each id, the paths of the arrays that have lost it, or gained it. */
interface Traffic {
  departures: Map<Id, Step[][]>;
  arrivals: Map<Id, Step[][]>;
}

/**
 * Moves each such element to the end of its new array, which must be in both versions. The paths
 * have no positions, so one move can't redirect the next.
 */
export function transfers(from: Json, to: Json): PatchOperation[] {
  const traffic: Traffic = { departures: new Map(), arrivals: new Map() };
  survey(from, to, [], traffic);
  return [...traffic.departures].flatMap(([id, [source, ...otherSources]]): PatchOperation[] => {
    const [target, ...otherTargets] = traffic.arrivals.get(id) ?? [];
    if (!source || !target || otherSources.length + otherTargets.length > 0) return [];
    return [{ op: 'move', from: [...source, { id }], path: pathOf([...target, '-']) }];
  });
}

function survey(
  from: Json | undefined,
  to: Json | undefined,
  steps: Step[],
  traffic: Traffic,
): void {
  if (isEqual(from, to)) return;
  if (isObject(from)) {
    for (const [key, value] of Object.entries(from)) {
      survey(value, memberOf(to, key), [...steps, key], traffic);
    }
  }
  if (!Array.isArray(from)) return;

  const note = (paths: Map<Id, Step[][]>, id: Id): void => {
    if (!paths.get(id)?.push(steps)) paths.set(id, [steps]);
  };
  const later = Array.isArray(to) ? to : [];
  const [inFrom, inTo] = [indexById(from), indexById(later)];
  for (const [id, was] of inFrom) {
    const is = inTo.get(id);
    if (was === null || is === null) continue;
    // Its parts first, so that they leave while their paths still hold.
    survey(from[was], later[is ?? -1], [...steps, { id }], traffic);
    if (is === undefined) note(traffic.departures, id);
  }
  for (const [id, is] of inTo) if (is !== null && !inFrom.has(id)) note(traffic.arrivals, id);
}
