import type { Timestamp } from 'firebase-admin/firestore';
import { collectionIdsIn, type CollectionInfo, type Traits } from '../platform/collection';
import type { Store } from '../platform/store';
import type { Derivation } from './derivation';
import { isWithin } from './counters/target';
import type { Effect } from './effects';
import type { JobRunner } from './jobs/custom';

/** A fact's effects cannot be worked out. They are pure, so trying again cannot help. */
export class BadEffects extends Error {}

/** All the declarations of an app, as one function from a fact to its effects. */
export class EffectRegistry {
  /** The collections of facts. */
  readonly sources: CollectionInfo[];
  private readonly derivationsIn = new Map<string, Derivation[]>();
  private readonly traitsIn: Map<string, Traits>;

  constructor(
    readonly derivations: Derivation[],
    readonly collections: CollectionInfo[],
    private readonly jobs: JobRunner[] = [],
    readonly itemTypes: string[] = [],
  ) {
    this.sources = [...new Map(derivations.map(({ source }) => [source.pattern, source])).values()];
    this.traitsIn = new Map(
      collections.toReversed().map(({ pattern, traits }) => [collectionIdsIn(pattern), traits]),
    );
    for (const one of derivations) {
      const key = collectionIdsIn(one.source.pattern);
      this.derivationsIn.set(key, [...(this.derivationsIn.get(key) ?? []), one]);
    }
  }

  isFact(path: string): boolean {
    return this.derivationsOf(path).length > 0;
  }

  traitsOf(path: string): Traits {
    return this.traitsIn.get(collectionIdsIn(path)) ?? {};
  }

  jobNamed(name: string): JobRunner {
    const job = this.jobs.find((one) => one.name === name);
    if (!job) throw new BadEffects(`No feature lists the job ${name} under its jobs.`);
    return job;
  }

  effectsOf(path: string, fact: unknown): Effect[] {
    try {
      const effects = this.derivationsOf(path).flatMap((derivation) =>
        derivation.effectsOf(path, fact),
      );
      for (const effect of effects) this.requireDeclared(effect);
      return effects;
    } catch (cause) {
      throw new BadEffects(`Its effects cannot be worked out: ${String(cause)}`, { cause });
    }
  }

  private derivationsOf(path: string): Derivation[] {
    return this.derivationsIn.get(collectionIdsIn(path)) ?? [];
  }

  /** Without the traits, the audit would pass over this data and report that all is well. */
  private requireDeclared(effect: Effect): void {
    if (effect.kind !== 'entry' && effect.kind !== 'count') return;
    const { derived, counters = derived === 'tallies' ? ['count'] : [] } = this.traitsOf(
      effect.path,
    );
    const lacks = (trait: string): Error =>
      new Error(`The collection of ${effect.path} must be declared with { ${trait} }.`);

    if (effect.kind === 'entry') {
      if (derived !== 'entries' && derived !== 'inbox') throw lacks("derived: 'entries'");
    } else if (!Number.isSafeInteger(effect.by)) {
      throw new Error(`${effect.field} can only count in whole numbers, not by ${effect.by}.`);
    } else if (effect.isTally && derived !== 'tallies') {
      throw lacks("derived: 'tallies'");
    } else if (!counters.some((counter) => isWithin(effect.field, counter))) {
      throw lacks(`counters: ['${effect.isTally ? 'members' : effect.field}']`);
    }
  }
}

/** What the engine works with. */
export interface EngineContext {
  store: Store;
  registry: EffectRegistry;
  now: () => Timestamp;
  /** Rows per page of a job. */
  pageSize: number;
  /** The audit has no queue for rollups, so its changes are never sharded. */
  isRepair?: boolean;
}
