// The actions of all features that offer any.
import type { Derivation, Effect } from '../../derive';
import {
  actionSources,
  type Action,
  type ActionSource,
  type SoleAction,
} from '../../offers/actions';
import type { Offering } from '../../platform/offer';

/** Declares what follows from every action, whatever its kind of fact. */
export function deriveFromActions(
  features: Offering,
  effects: (action: Action, source: ActionSource, path: string) => Effect[],
): Derivation[] {
  return actionSources.in(features).map((one) => ({
    source: one.collection,
    effectsOf: (path, fact) =>
      fact ? one.actionsOf(path, fact).flatMap((action) => effects(action, one, path)) : [],
  }));
}

export function soleActionsIn(features: Offering): SoleAction[] {
  return actionSources.in(features).flatMap(({ sole }) => sole ?? []);
}

export function actionsOf(features: Offering, path: string, fact: unknown): Action[] {
  const sources = fact ? actionSources.in(features) : [];
  return sources.flatMap((one) => (one.collection.contains(path) ? one.actionsOf(path, fact) : []));
}
