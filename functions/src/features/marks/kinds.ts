// For kinds that can't be the name of a field, such as emoji.
import { idAsKey, idInKey } from '../../derive';

/** The counter of one kind, in a map of counters. */
export function kindCounter<Map extends string>(map: Map, kind: string): `${Map}.${string}` {
  return `${map}.k${idAsKey(kind)}`;
}

/** Reads such a map: the kinds that are in use, the most frequent first. */
export function countsByKind(
  stored: Record<string, number> = {},
): { kind: string; count: number }[] {
  return Object.entries(stored)
    .filter(([, count]) => count > 0)
    .map(([key, count]) => ({ kind: idInKey(key.slice(1)), count }))
    .sort((a, b) => b.count - a.count || (a.kind < b.kind ? -1 : 1));
}
