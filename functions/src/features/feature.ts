import type { Declarations } from '../derive';
import type { Contract } from '../platform/contract';
import type { Handler } from '../platform/handler';
import type { PersonalData } from '../platform/personal-data';

export interface Feature extends Declarations {
  handlers: Record<string, Handler>;
  /** At least one for each of its collections that is not declared as `derived`. */
  personalData: PersonalData[];
}

/** Checks that each operation of the contract has its handler. */
export function defineFeature<Operations extends Contract>(
  _contract: Operations,
  feature: Feature & { handlers: NoInfer<{ [Op in keyof Operations]: Handler<Operations[Op]> }> },
): Feature {
  return feature;
}
