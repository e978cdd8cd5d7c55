import type { Firestore } from 'firebase-admin/firestore';
import type { CollectionInfo } from '../platform/collection';
import type { FeatureSet } from '../platform/feature-set';
import { openStore } from '../platform/format';
import { isDocumentPath } from '../platform/ids';
import { Instance } from '../platform/instance';
import { isObject } from '../platform/json';
import { missingIndexIn } from '../platform/missing-index';
import type { Documents } from '../platform/reader';
import type { Router } from '../platform/router';
import type { Queue, Services } from '../platform/services';
import { Store } from '../platform/store';
import type { Chore, Inspection } from './audit/inspection';
import { runRollup, scheduleRollup } from './counters/rollup';
import type { Derivation } from './derivation';
import { hintsOf, type FactEvent } from './event';
import { advanceJobs, enqueueStep } from './jobs/advance';
import type { JobRunner } from './jobs/custom';
import { jobPageSize } from './limits';
import { reactOrPostpone } from './postponed';
import { RaisedTallies, reactToRaised } from './raised-tallies';
import type { Reaction, ReactionContext } from './reaction';
import { reconcile } from './reconcile';
import { EffectRegistry, type EngineContext } from './registry';
import { reconcileLater, withRetiredDeletions } from './retired';
import { orSetAside } from './set-aside';
import { Siblings } from './siblings';
import { triggersOf, type Trigger } from './triggers';

/** What a feature tells the engine. */
export interface Declarations {
  /** Every collection that it writes, facts and derived data alike. */
  collections: CollectionInfo[];
  derivations: Derivation[];
  /** What `defineJob` has made. */
  jobs?: JobRunner[];
  /** What `onDocumentChange` and `onTallyRaised` have made. */
  reactions?: Reaction[];
  /** Checks for the audit, beyond those that follow from the derivations. */
  inspections?: Inspection[];
  /** The types that the items of its fan-out can have. */
  itemTypes?: string[];
  /** Upkeep that runs each night. */
  chores?: Chore[];
}

export interface EngineFeatures extends FeatureSet {
  readonly parts: Required<Declarations>;
  /** These, and all that have been on in this database. The same object, if that adds none. */
  includingRetired: (docs: Documents) => Promise<EngineFeatures>;
}

export interface Engine {
  features: EngineFeatures;
  /** Of the features that are on. */
  registry: EffectRegistry;
  /** That, and what retired features need in this database. */
  registryIn: (docs: Documents) => Promise<EffectRegistry>;
  triggers: Trigger[];
  inspections: Inspection[];
  chores: Chore[];
  pageSize: number;
  onEvent: (services: Services, event: FactEvent) => Promise<void>;
  /** A busy counter has a new shard. */
  onShard: (services: Services, shard: { path: string; target: string }) => Promise<void>;
  onTask: (services: Services, payload: unknown) => Promise<void>;
}

export function createEngine(
  features: EngineFeatures,
  route: Router,
  { pageSize = jobPageSize } = {},
): Engine {
  const { derivations, collections, jobs, reactions, inspections, chores, itemTypes } =
    features.parts;
  const registry = new EffectRegistry(derivations, collections, jobs, itemTypes);
  const registries = new WeakMap<Firestore, EffectRegistry>();
  const instances = new WeakMap<Services, Instance>();

  function instanceOf(services: Services): Instance {
    const instance = instances.get(services) ?? new Instance();
    instances.set(services, instance);
    return instance;
  }

  function reacting(services: Services, { store }: EngineContext): ReactionContext {
    const guarded = store.writingOnly(features.isDeclared);
    return { ...services, store: guarded, features, route: (request) => route(services, request) };
  }

  async function registryIn(docs: Documents): Promise<EffectRegistry> {
    const everOn = await features.includingRetired(docs);
    if (everOn === features) return registry;
    const all = withRetiredDeletions(derivations, everOn.parts.derivations);
    // Of two with one name, only today's knows which features are retired.
    const retiredJobs = everOn.parts.jobs.filter(
      ({ name }) => !jobs.some((job) => job.name === name),
    );
    return new EffectRegistry(all, collections, [...jobs, ...retiredJobs], itemTypes);
  }

  async function registryOf(db: Firestore): Promise<EffectRegistry> {
    const found = registries.get(db) ?? (await registryIn(new Store({ db })));
    registries.set(db, found);
    return found;
  }

  async function workOn(
    { db, now, log, queue }: Services,
    { kind, path }: { kind: 'event' | 'task'; path: string },
    work: (context: EngineContext) => Promise<void>,
  ): Promise<void> {
    await openStore(db, features.names);
    const current = await registryOf(db);
    const written: string[] = [];
    const onCommit = (paths: string[]): void => {
      if (current !== registry) written.push(...paths);
    };
    const context = { store: new Store({ db, onCommit }), registry: current, now, pageSize, log };
    const source = path.split('/').at(-2);
    try {
      await orSetAside(context, path, async () => {
        await work(context);
        log.info(kind, { source });
      });
    } catch (error) {
      const missingIndex = missingIndexIn(error);
      if (missingIndex) log.error(kind, { source, ...missingIndex });
      throw error;
    } finally {
      await context.store.whenIdle();
      const untriggered = written.filter((one) => current.isFact(one) && !registry.isFact(one));
      await Promise.all(untriggered.map((fact) => reconcileLater(queue, fact)));
    }
  }

  return {
    features,
    registry,
    registryIn,
    triggers: triggersOf(features.parts),
    inspections,
    chores,
    pageSize,

    async onEvent(services, event) {
      const { path, before, after } = event;
      const { changesEffects, raised, ...wanted } = hintsOf(registry, event);
      const needsReconciling =
        changesEffects ||
        // Its receipt may hold effects of a retired feature.
        (after === undefined && (await registryOf(services.db)) !== registry);
      const due = reactions.filter(
        ({ source, when }) => source.contains(path) && when?.(before, after),
      );
      if (!needsReconciling && due.length === 0) return;

      await workOn(services, { kind: 'event', path }, async (context) => {
        const instance = instanceOf(services);
        const done = needsReconciling
          ? await instance.own(Siblings).reconcile(context, wanted)
          : undefined;
        await startJobs(context, services.queue, path, done?.steps.get(path) ?? null);

        const reaction = { context: reacting(services, context), reactions };
        for (const one of due) {
          if (!one.retriesInTasks) await one.run(reaction.context, path);
          else await reactOrPostpone({ ...reaction, path, reactions: [one] }, 'changed');
        }
        for (const tally of raised.filter((one) => !done?.sharded.includes(one)))
          await instance.own(RaisedTallies).react({ ...reaction, path: tally });
      });
    },

    async onShard(services, shard) {
      await scheduleRollup(await openStore(services.db, features.names), services.queue, shard);
      services.log.info('event', { source: 'shards' });
    },

    async onTask(services, payload) {
      const { fact, step, target, changed, failures = 0 } = isObject(payload) ? payload : {};
      const path = target ?? changed ?? fact;
      if (!isDocumentPath(path)) {
        services.log.error('set aside', { cause: 'A task names no document.', payload });
        return;
      }
      await workOn(services, { kind: 'task', path }, async (context) => {
        const attempt = { path, context: reacting(services, context), failures: Number(failures) };
        if (path === target) {
          await runRollup(context, services.queue, path);
          await reactToRaised({ ...attempt, reactions });
        } else if (path === changed) {
          const due = reactions.filter((one) => one.retriesInTasks && one.source.contains(path));
          await reactOrPostpone({ ...attempt, reactions: due }, 'changed');
        } else if (typeof step !== 'string')
          await startJobs(context, services.queue, path, await reconcile(context, path));
        else await enqueueStep(services.queue, path, await advanceJobs(context, path, step));
      });
    },
  };
}

/** The first page of the jobs runs here, so the common case needs no queue. */
async function startJobs(
  context: EngineContext,
  queue: Queue,
  path: string,
  step: string | null,
): Promise<void> {
  if (step !== null) await enqueueStep(queue, path, await advanceJobs(context, path));
}
