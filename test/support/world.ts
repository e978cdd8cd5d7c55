// A backend with the checks that every test gets.
import { collectionsOf } from '../../functions/src/database/collections';
import { indexFileOf } from '../../functions/src/database/index-file';
import { operationIn } from '../../functions/src/platform/contract';
import { commonErrors } from '../../functions/src/platform/errors';
import { allPages, Backend, overTheWire } from './backend';

import { flattenIndexes, missingIndexes, reportedIndexes, singleFieldIndexOf } from './index-check';
import { departuresFrom } from './wire-schema';

export { allPages };

const openWorlds = new Set();

afterEach(() => Promise.all([...openWorlds].map((world) => world.close())));

class World extends Backend {
  /** The path of every document written, in order. */
  writes = [];
  #singleFieldIndexes = [];
  #offSchema = new Set();
  #hasSchema;

  constructor(options) {
    super(options);
    // The JSON Schema is that of an app with all of Hearth's features, and no other.
    this.#hasSchema = !options.features && !options.own;
    const deployed = this.features.plus(options.retiredFeatures ?? []);
    this.collections = collectionsOf(deployed);
    this.indexes = flattenIndexes(indexFileOf(deployed));
    this.traffic.on('write', ({ path }) => this.writes.push(path));
    this.traffic.on('query', (query) =>
      this.#singleFieldIndexes.push(...singleFieldIndexOf(query)),
    );
  }

  async call(userId, name, data, route) {
    const [feature, op] = name === undefined ? String(data?.op).split('.') : [name, data?.op];
    try {
      const result = await super.call(userId, name, data, route);
      if (!data.jsonText && this.#hasSchema)
        this.#checkAgainstSchema(`${feature}.${op}`, overTheWire(data), result);
      return result;
    } catch (error) {
      const { operation } =
        this.features.all.find((one) => one.name === feature)?.handlers[op] ?? {};
      const declared = operation ? operationIn(this.features, operation).errors : [];
      const reasons = [...declared, ...Object.values(commonErrors)].map(({ reason }) => reason);
      // A hook may refuse any operation.
      if (!error.reason?.startsWith('app-')) expect(reasons).toContain(error.details?.reason);
      if (error.code === 'internal')
        error.cause = this.logs.findLast(({ level }) => level === 'error').cause;
      throw error;
    }
  }

  #checkAgainstSchema(operation, input, output) {
    for (const [side, value] of Object.entries({ input, output })) {
      for (const line of departuresFrom(`${operation}.${side}`, value)) this.#offSchema.add(line);
    }
  }

  /** Runs a call that must fail without writing anything, and returns its error. */
  refused = async (call) => {
    const writesBefore = this.writes.length;
    const error = await call().then(
      (result) => Promise.reject(new Error(`Not refused: ${JSON.stringify(result)}`)),
      (refusal) => refusal,
    );
    expect(this.writes.slice(writesBefore)).toEqual([]);
    return { code: error.code, message: error.message, ...error.details };
  };

  /** The ids in a collection, sorted. */
  idsIn = async (path) => (await this.observer.collection(path).get()).docs.map(({ id }) => id);

  /** The paths of all documents whose path or content has this text or pattern in it. */
  tracesOf = async (text) => {
    const groups = await Promise.all(
      this.collections.map(({ name }) => this.observer.collectionGroup(name).get()),
    );
    const isIn = (json) => (typeof text === 'string' ? json.includes(text) : text.test(json));
    return groups
      .flatMap(({ docs }) => docs)
      .filter((doc) => isIn(JSON.stringify([doc.ref.path, doc.data()])))
      .map((doc) => doc.ref.path);
  };

  /** The requests to Firestore that `work` makes. */
  requestsOf = async (work) => {
    const methods = [];
    const record = (method) => methods.push(method);
    this.traffic.on('request', record);
    await work();
    this.traffic.off('request', record);
    return methods;
  };

  neededIndexes = async () => [
    ...(await reportedIndexes(this.projectId)),
    ...this.#singleFieldIndexes,
  ];

  /** The log lines with this message. A test that takes them has expected them. */
  takeLogs = (message) => {
    const taken = this.logs.filter((line) => line.message === message);
    this.logs = this.logs.filter((line) => line.message !== message);
    return taken;
  };

  /** Fails the test on an undeclared index or collection, set-aside work or a wrong JSON Schema. */
  async close() {
    openWorlds.delete(this);
    await super.close();
    expect({
      missingIndexes: missingIndexes(await this.neededIndexes(), this.indexes),
      undeclared: this.writes.filter((path) => !this.collections.some((c) => c.contains(path))),
      setAside: this.takeLogs('set aside'),
      offSchema: [...this.#offSchema],
    }).toEqual({ missingIndexes: [], undeclared: [], setAside: [], offSchema: [] });
  }
}

/** A fresh world, closed after the test. A small `pageSize` sends small jobs through the queue. */
export function createWorld(options = {}) {
  const world = new World(options);
  openWorlds.add(world);
  return world;
}

/** Changes limits or settings for the current test. */
export function configure(settings, changes) {
  for (const [name, value] of Object.entries(changes)) jest.replaceProperty(settings, name, value);
}

export async function feedTexts(person) {
  return (await allPages(person.feeds.home, { limit: 100 })).map(({ post }) => post.text);
}

export async function handlesIn(list, input) {
  return (await allPages(list, { limit: 2, ...input })).map(({ handle }) => handle);
}

export async function befriend(one, other) {
  await one.friends.request({ userId: other.id });
  await other.friends.accept({ userId: one.id });
}
