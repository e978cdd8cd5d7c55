import { afterHookParts } from '../derive';
import { loadFeaturesUsed } from '../platform/format';
import type { Offer } from '../platform/offer';
import { platformPersonalData, type PersonalData } from '../platform/personal-data';
import type { Documents } from '../platform/reader';
import { catalog, firstReleaseNames } from './catalog';
import { loadFeature, withoutPresets, withRequired } from './choice';
import type { Feature, FeatureParts } from './feature';

/** The features of one app, put together: those that it has chosen, what they require, and its own. */
export class AppFeatures {
  readonly names: string[];
  readonly offNames: string[];
  /** An app's own are named app-NAME, so that no later one of Hearth's can take the name. */
  readonly all: (Feature & { name: string })[];
  readonly offers: Offer[];
  readonly parts: Required<FeatureParts>;
  private readonly larger = new Map<string, AppFeatures>();

  constructor(
    chosen: string[] = firstReleaseNames,
    private readonly own: Record<string, Feature> = {},
  ) {
    this.names = withRequired([
      ...chosen,
      ...Object.values(own).flatMap(({ requires = [] }) => requires),
    ]);
    this.offNames = Object.keys(catalog).filter((name) => !this.names.includes(name));
    this.all = [
      ...this.names.map((name) => ({ ...loadFeature(name), name })),
      ...Object.entries(own).map(([key, feature]) => ({ ...feature, name: `app-${key}` })),
    ];
    const offers = this.all.flatMap((one) => one.offers ?? []);
    this.offers = [...offers, ...this.all.flatMap((one) => one.moreOffers?.({ offers }) ?? [])];
    this.parts = joined([
      ...this.all.map((feature) => this.partsOf(feature)),
      afterHookParts(this.all),
    ]);
  }

  get secrets(): string[] {
    const declared = this.all.flatMap(({ secrets = [] }) => secrets);
    return [...new Set(declared.map((one) => (typeof one === 'string' ? one : one.name)))];
  }

  readonly isDeclared = (path: string): boolean =>
    this.parts.collections.some((one) => one.contains(path)) ||
    platformPersonalData.some(({ collection }) => collection.contains(path));

  partsOf(feature: Feature): Required<FeatureParts> {
    const extras = Object.entries(feature.with ?? {}).filter(([name]) => this.names.includes(name));
    return joined([feature, ...extras.map(([, parts]) => parts), feature.fromOffers?.(this) ?? {}]);
  }

  /** These and more. The same object, if that adds none. */
  plus(more: string[]): AppFeatures {
    const added = withoutPresets(more).filter((name) => this.offNames.includes(name));
    if (added.length === 0) return this;
    const larger =
      this.larger.get(added.join()) ?? new AppFeatures([...this.names, ...added], this.own);
    this.larger.set(added.join(), larger);
    return larger;
  }

  /** A feature that was never on in this database is not even loaded. */
  async includingRetired(docs: Documents): Promise<AppFeatures> {
    if (this.offNames.length === 0) return this;
    return this.plus((await loadFeaturesUsed(docs, firstReleaseNames)).everOn);
  }

  async personalDataIn(docs: Documents): Promise<PersonalData[]> {
    const isOn = new Set(this.parts.collections.map(({ pattern }) => pattern));
    const { personalData } = (await this.includingRetired(docs)).parts;
    return [
      ...personalData.map((one) => ({ ...one, isRetired: !isOn.has(one.collection.pattern) })),
      ...platformPersonalData,
    ];
  }
}

function joined(all: Partial<FeatureParts>[]): Required<FeatureParts> {
  return {
    collections: all.flatMap(({ collections = [] }) => collections),
    derivations: all.flatMap(({ derivations = [] }) => derivations),
    jobs: all.flatMap(({ jobs = [] }) => jobs),
    reactions: all.flatMap(({ reactions = [] }) => reactions),
    inspections: all.flatMap(({ inspections = [] }) => inspections),
    chores: all.flatMap(({ chores = [] }) => chores),
    itemTypes: all.flatMap(({ itemTypes = [] }) => itemTypes),
    personalData: all.flatMap(({ personalData = [] }) => personalData),
    indexes: all.flatMap(({ indexes = [] }) => indexes),
    rules: all.flatMap(({ rules = [] }) => rules),
  };
}
