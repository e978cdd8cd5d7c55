import type { Declarations } from '../derive';
import type { Contract } from '../platform/contract';
import type { Handler } from '../platform/handler';

export interface Feature extends Declarations {
  handlers: Record<string, Handler>;
}

/** Checks that each operation of the contract has its handler. */
export function defineFeature<Operations extends Contract>(
  _contract: Operations,
  feature: Feature & { handlers: NoInfer<{ [Op in keyof Operations]: Handler<Operations[Op]> }> },
): Feature {
  return feature;
}
