import type { Derivation } from '../derive';
import type { CollectionInfo } from '../platform/collection';
import type { Contract } from '../platform/contract';
import type { Handler } from '../platform/handler';

export interface Feature {
  handlers: Record<string, Handler>;
  /** Every collection that the feature writes, facts and derived data alike. */
  collections: CollectionInfo[];
  derivations: Derivation[];
}

/** Checks that each operation of the contract has its handler. */
export function defineFeature<Operations extends Contract>(
  _contract: Operations,
  feature: Feature & { handlers: NoInfer<{ [Op in keyof Operations]: Handler<Operations[Op]> }> },
): Feature {
  return feature;
}
