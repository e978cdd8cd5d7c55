import { commonErrors } from './errors';
import type { Offering } from './offer';
import type { PersonalData } from './personal-data';
import type { Documents } from './reader';

/** The features of one app, as handlers and jobs see them. */
export interface FeatureSet extends Offering {
  /** Those of Hearth's that are on. */
  readonly names: string[];
  /** The rest of Hearth's. */
  readonly offNames: string[];
  /** Whether a feature that is on, or the platform, lists the collection of this document. */
  isDeclared: (path: string) => boolean;
  /** These, and all that have been on in this database. */
  includingRetired: (docs: Documents) => Promise<FeatureSet>;
  /** What to export and erase. That includes what a feature stored before it was turned off. */
  personalDataIn: (docs: Documents) => Promise<PersonalData[]>;
}

/** Whom something is shown to, and in which app. A handler's context is one. */
export interface Viewer {
  userId: string;
  features: FeatureSet;
}

export function requireFeature({ offNames }: FeatureSet, feature: string): void {
  if (!offNames.includes(feature)) return;
  const message = `The feature "${feature}" is off. Add it to "features" in settings.json.`;
  throw commonErrors.featureOff(message, { feature });
}
