import type { Declarations } from '../derive';
import type { Contract } from '../platform/contract';
import type { FeatureSet } from '../platform/feature-set';
import type { Handler } from '../platform/handler';
import type { Hook } from '../platform/hooks';
import type { Index } from '../platform/indexes';
import type { Offer, Offering } from '../platform/offer';
import type { PersonalData } from '../platform/personal-data';
import type { SecurityRule } from '../platform/security-rules';
import type { RateLimit } from '../settings';

/** What a feature adds to an app, besides its operations. */
export interface FeatureParts extends Declarations {
  /** At least one for each of its collections that is not declared as `derived`. */
  personalData: PersonalData[];
  indexes?: Index[];
  /** What clients may read directly. All else is denied. */
  rules?: SecurityRule[];
}

/** All that a feature owns. Hearth's and an app's are declared alike. */
export interface Feature extends FeatureParts {
  /** That of its folder and its line in the catalog. An app's is named by its key in features.ts. */
  name?: string;
  /** One line, for someone who is choosing features. */
  summary?: string;
  /** The features of Hearth's that are turned on with it. */
  requires?: string[];
  handlers: Record<string, Handler>;
  /** By operation, for those that differ from the default. */
  rateLimits?: Record<string, RateLimit | undefined>;
  /** For the reference. */
  limits?: object;
  /** What its facts mean to other features: actions, and what can be reported, rated or searched. */
  offers?: Offer[];
  /** Offers that follow from those of the features that are on. */
  moreOffers?: (features: Offering) => Offer[];
  /** What `before` and `after` have made. */
  hooks?: Hook[];
  /** The names of the Firebase secrets that its code reads from `process.env`, or what `defineSecret` has made. */
  secrets?: (string | { name: string })[];
  /** By the name of another feature: parts that exist only while that one is on too. */
  with?: Record<string, Partial<FeatureParts>>;
  /** Parts that follow from what the features that are on offer. */
  fromOffers?: (features: FeatureSet) => Partial<FeatureParts>;
}

/** A feature that carries its types, for the client, the server API and the test kit. */
export interface TypedFeature<Operations, Offered> extends Feature {
  /** Never there at run time. */
  readonly types?: { operations: Operations; offered: Offered };
}

type Handlers<Operations extends Contract> = { [Op in keyof Operations]: Handler<Operations[Op]> };

/** Checks that each operation of the contract has its handler. A list that is left out is empty. */
export function defineFeature<
  Operations extends Contract,
  const Offers extends readonly Offer[] = Offer[],
>(
  _contract: Operations,
  feature: Partial<Omit<Feature, 'offers'>> &
    NoInfer<
      (keyof Operations extends never ? unknown : { handlers: Handlers<Operations> }) & {
        rateLimits?: { [Op in keyof Operations]?: RateLimit };
      }
    > & { offers?: Offers },
): TypedFeature<Operations, Offers[number]> {
  const empty = { handlers: {}, collections: [], derivations: [], personalData: [] };
  return { ...empty, ...feature } as Feature;
}
