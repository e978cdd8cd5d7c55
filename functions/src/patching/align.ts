// Which elements of two versions of an array are the same element.
import diffSequences from '@jest/diff-sequences';
import { Fingerprints } from './fingerprints';
import { identify, type Identities } from './identity';
import type { Json } from './value';

/** For each element of one version, its index in the other, if it is there. */
type Places = (number | undefined)[];

/** As many elements in both versions, between the same neighbours. */
export interface Gap {
  fromStart: number;
  toStart: number;
  length: number;
}

export interface Alignment extends Pick<Identities, 'fromKeys' | 'toKeys'> {
  /** By index in `from`. */
  places: Places;
  /** By index in `to`. */
  origins: Places;
  /** The indices in `from` of elements out of order. Only one with a key is seen to move. */
  moved: Set<number>;
  /** Where elements without keys were paired by position alone: as changed, not as replaced. */
  gaps: Gap[];
}

/** Arrays with little in common would take quadratic time. Fewer pairs only make a longer diff. */
const comparisonLimits = { perElement: 200, inAll: 10_000_000 };

class TooDifferent extends Error {}

/** Serves one diff or undo, whose arrays share one limit on the work. */
export class Aligner {
  private readonly fingerprints = new Fingerprints();
  private comparisonsLeft = comparisonLimits.inAll;

  align(from: Json[], to: Json[], fields = ['id']): Alignment {
    const { fromKeys, toKeys, partners } = identify(from, to, fields);
    const isKeyless = (was: number, is: number): boolean => !fromKeys.has(was) && !toKeys.has(is);
    const places = this.commonPlaces(from.length, to.length, (was, is) =>
      isKeyless(was, is) ? this.fingerprints.areEqual(from[was], to[is]) : partners.get(was) === is,
    );

    const gaps = gapsBetween(places, to.length);
    for (const { fromStart, toStart, length } of gaps) {
      for (let n = 0; n < length; n++) {
        if (isKeyless(fromStart + n, toStart + n)) places[fromStart + n] = toStart + n;
      }
    }
    const moved = new Set<number>();
    for (const [was, is] of partners) {
      if (places[was] === undefined) moved.add(was);
      places[was] = is;
    }
    const origins = nowhere(to.length);
    places.forEach((is, was) => {
      if (is !== undefined) origins[is] = was;
    });
    return { places, origins, moved, gaps, fromKeys, toKeys };
  }

  /** The same elements in the same order: as many as possible, and unshifted if that is as good. */
  private commonPlaces(
    fromLength: number,
    toLength: number,
    isSame: (was: number, is: number) => boolean,
  ): Places {
    const shorter = Math.min(fromLength, toLength);
    const [unshifted, places] = [nowhere(fromLength), nowhere(fromLength)];
    for (let at = 0; at < shorter; at++) if (isSame(at, at)) unshifted[at] = at;

    // What is the same at either end needs no search, and so is found whatever the limit.
    let [start, fromEnd, toEnd] = [0, fromLength, toLength];
    for (; unshifted[start] !== undefined; start++) places[start] = start;
    while (Math.min(fromEnd, toEnd) > start && isSame(fromEnd - 1, toEnd - 1)) {
      places[--fromEnd] = --toEnd;
    }

    const allowed = comparisonLimits.perElement * (fromLength + toLength);
    const floor = Math.max(0, this.comparisonsLeft - allowed);
    const isCommon = (was: number, is: number): boolean => {
      if (this.comparisonsLeft-- <= floor) throw new TooDifferent();
      return isSame(start + was, start + is);
    };
    try {
      if (this.comparisonsLeft > 0) {
        diffSequences(fromEnd - start, toEnd - start, isCommon, (length, was, is) => {
          for (let n = start; n < start + length; n++) places[was + n] = is + n;
        });
      }
    } catch (error) {
      if (!(error instanceof TooDifferent)) throw error;
    }
    return countOf(places) > countOf(unshifted) ? places : unshifted;
  }
}

function nowhere(length: number): Places {
  return new Array<number | undefined>(length).fill(undefined);
}

function countOf(places: Places): number {
  return places.reduce<number>((count, place) => count + Number(place !== undefined), 0);
}

function gapsBetween(places: Places, toLength: number): Gap[] {
  const gaps: Gap[] = [];
  let [fromStart, toStart] = [0, 0];
  for (let fromEnd = 0; fromEnd <= places.length; fromEnd++) {
    const toEnd = fromEnd < places.length ? places[fromEnd] : toLength;
    if (toEnd === undefined) continue;
    const length = fromEnd - fromStart;
    if (length > 0 && length === toEnd - toStart) gaps.push({ fromStart, toStart, length });
    fromStart = fromEnd + 1;
    toStart = toEnd + 1;
  }
  return gaps;
}
