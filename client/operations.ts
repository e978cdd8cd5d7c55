import { FunctionsError, httpsCallable, type Functions } from 'firebase/functions';
import type { Api, Contracts, Methods } from './contracts';
import { fromFunctionsError } from './errors';

export function createApi(functions: Functions): Api {
  return {
    profiles: methodsOf(functions, 'profiles'),
    graph: methodsOf(functions, 'graph'),
    posts: methodsOf(functions, 'posts'),
    likes: methodsOf(functions, 'likes'),
    comments: methodsOf(functions, 'comments'),
    feeds: methodsOf(functions, 'feeds'),
    lists: methodsOf(functions, 'lists'),
  };
}

/** Each property is the operation of that name, so the contracts are needed as types only. */
function methodsOf<Name extends keyof Contracts>(
  functions: Functions,
  name: Name,
): Methods<Contracts[Name]> {
  const callable = httpsCallable(functions, name);

  async function call(op: string, input: object): Promise<unknown> {
    try {
      return (await callable(withoutUndefined({ ...input, op }))).data;
    } catch (error) {
      throw error instanceof FunctionsError ? fromFunctionsError(error) : error;
    }
  }

  return new Proxy({} as Methods<Contracts[Name]>, {
    get(target, op): unknown {
      // `await`, JSON.stringify and debuggers probe for these; they are not operations.
      const isProbe = typeof op === 'symbol' || op === 'then' || op === 'toJSON' || op in target;
      return isProbe ? Reflect.get(target, op) : (input: object = {}) => call(op, input);
    },
  });
}

/** The SDK would send `undefined` as `null`, which in a merge patch deletes the field. */
function withoutUndefined(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutUndefined);
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  return Object.fromEntries(
    Object.entries(value)
      .filter(([, member]) => member !== undefined)
      .map(([key, member]) => [key, withoutUndefined(member)]),
  );
}
