// The test kit's backend, with what only Hearth's own tests and benchmarks need.
import { AppFeatures } from '../../functions/src/features/app-features';
import { requireCaller } from '../../functions/src/features/profiles/shared';
import { createRouter } from '../../functions/src/platform/router';
import { generousReadLimits, TestBackend } from '../../functions/src/testing/backend';
import { features } from './features';

export { overTheWire } from '../../functions/src/testing/backend';

export class Backend extends TestBackend {
  #readLimits;

  constructor({
    /** As in settings.json and an app's features.ts. */
    features: chosen = ['all'],
    own = {},
    extraDerivations: derivations = [],
    extraCollections: collections = [],
    extraReactions: reactions = [],
    extraJobs: jobs = [],
    readLimits = generousReadLimits,
    ...options
  } = {}) {
    const extra = { handlers: {}, personalData: [], derivations, collections, reactions, jobs };
    super(new AppFeatures(chosen, { ...own, extra }), { readLimits, ...options });
    this.#readLimits = readLimits;
    const { moderator, admin } = this;
    this.moderator = (handle = 'mod') => moderator(handle);
    this.admin = (handle = 'admin') => admin(handle);
  }

  /** It uses the callables of single features, and sends its input unchecked, as any client can. */
  caller = (id, route) => {
    // Also those of features that are off, which must refuse.
    const methodsOf = ({ name, handlers }) =>
      Object.keys(handlers).map((op) => [
        op,
        (input) => this.call(id, name, { op, ...input }, route),
      ]);
    const api = [...Object.values(features), ...this.features.all].map((one) => [
      one.name,
      Object.fromEntries(methodsOf(one)),
    ]);
    return { id, ...Object.fromEntries(api) };
  };

  /** An instance that shares only the database. Call it with a person to have it serve them. */
  newInstance = () => {
    const route = createRouter(this.features, requireCaller, this.#readLimits);
    return ({ id }) => this.caller(id, route);
  };

  onAnotherInstance = (person) => this.newInstance()(person);
}

/** Every item of a paged operation. */
export async function allPages(list, input = {}) {
  const items = [];
  let cursor = null;
  do {
    const page = await list({ ...input, cursor });
    items.push(...page.items);
    cursor = page.cursor;
  } while (cursor !== null);
  return items;
}
