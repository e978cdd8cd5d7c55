import type { Api, LikeKind, OwnOperations } from './contract';

/** Every operation, as one caller. */
export type Caller<Features = unknown, Kind extends string = LikeKind> = Api<Features, Kind> &
  OwnOperations<Features>;

/**
 * `caller.posts.create(input)` becomes `call('posts.create', input)`, so the contracts are needed as
 * types only. `names` are those of Hearth's features. A method keeps its identity, and its `name` is
 * the operation's.
 */
export function callerOf<Features = unknown, Kind extends string = LikeKind>(
  names: string[],
  call: (op: string, input: object) => Promise<unknown>,
): Caller<Features, Kind> {
  const methods = new Map<string, unknown>();
  function methodFor(op: string): unknown {
    const method = (input?: object | null): Promise<unknown> => call(op, input ?? {});
    if (!methods.has(op)) methods.set(op, Object.defineProperty(method, 'name', { value: op }));
    return methods.get(op);
  }

  const methodsOf = (name: string): object =>
    new Proxy(
      {},
      {
        get(target, op): unknown {
          // `await`, JSON.stringify and test runners probe for these. They are not operations.
          const isProbe =
            typeof op === 'symbol' ||
            /^(then|toJSON|asymmetricMatch|\W.*)$/.test(op) ||
            op in target;
          return isProbe ? Reflect.get(target, op) : methodFor(`${name}.${op}`);
        },
      },
    );
  const api = Object.fromEntries(names.map((name) => [name, methodsOf(name)]));
  return { ...api, feature: (name: string) => methodsOf(`app-${name}`) } as Caller<Features, Kind>;
}
