// What an event's payload suggests. It only decides whether to look: each write that matters has its own event.
import { digest } from '../platform/digest';
import type { Effect } from './effects';
import type { Wanted } from './reconcile';
import { BadEffects, type EffectRegistry } from './registry';

/** A write to a watched document. It may arrive late, out of order, and more than once. */
export interface FactEvent {
  path: string;
  before: unknown;
  after: unknown;
}

export interface Hints extends Wanted {
  changesEffects: boolean;
  /** The paths of the tallies that it adds to. */
  raised: string[];
}

export function hintsOf(registry: EffectRegistry, { path, before, after }: FactEvent): Hints {
  const [had, has] = [before, after].map((fact) => effectsIfSound(registry, path, fact));
  const added = without(has, had);
  const counts = added.filter((one) => one.kind === 'count').filter(({ by }) => by !== 0);
  const lost = after === undefined ? (had ?? []) : [];
  return {
    path,
    isNew: before === undefined,
    addsTo: counts.map((one) => one.path),
    deletedBelow: lost.flatMap((one) =>
      one.kind === 'parent' && path.startsWith(`${one.path}/`) ? one.path : [],
    ),
    // The fact may be sound by now. If it is not, reconciling meets the same error and reports it.
    changesEffects: !had || !has || added.length > 0 || had.length !== has.length,
    raised: counts.flatMap((one) => (one.isTally ? one.path : [])),
  };
}

/** Each of `others` takes away one effect that equals it. */
function without(effects: Effect[] = [], others: Effect[] = []): Effect[] {
  if (others.length === 0 || effects.length === 0) return effects;
  const unmatched = others.map((one) => digest(one));
  return effects.filter((one) => {
    const at = unmatched.indexOf(digest(one));
    if (at >= 0) unmatched.splice(at, 1);
    return at < 0;
  });
}

function effectsIfSound(
  registry: EffectRegistry,
  path: string,
  fact: unknown,
): Effect[] | undefined {
  try {
    return registry.effectsOf(path, fact);
  } catch (error) {
    if (error instanceof BadEffects) return undefined;
    throw error;
  }
}
