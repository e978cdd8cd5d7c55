import type { Auth } from 'firebase/auth';
import { FunctionsError, httpsCallable, type Functions } from 'firebase/functions';
import type { Api, Contracts, Methods } from './contracts';
import { asJsonText, encode, fromJsonText } from './encode';
import { fromFunctionsError } from './errors';
import { withRetries } from './retry';

export interface Transport {
  auth: Auth;
  functions: Functions;
  retries: number;
  newRequestId: () => string;
}

export function createApi(transport: Transport): Api {
  return {
    profiles: methodsOf(transport, 'profiles'),
    graph: methodsOf(transport, 'graph'),
    friends: methodsOf(transport, 'friends'),
    posts: methodsOf(transport, 'posts'),
    likes: methodsOf(transport, 'likes'),
    reposts: methodsOf(transport, 'reposts'),
    bookmarks: methodsOf(transport, 'bookmarks'),
    comments: methodsOf(transport, 'comments'),
    activity: methodsOf(transport, 'activity'),
    feeds: methodsOf(transport, 'feeds'),
    notifications: methodsOf(transport, 'notifications'),
    messages: methodsOf(transport, 'messages'),
    push: methodsOf(transport, 'push'),
    lists: methodsOf(transport, 'lists'),
    groups: methodsOf(transport, 'groups'),
    topics: methodsOf(transport, 'topics'),
    questions: methodsOf(transport, 'questions'),
    polls: methodsOf(transport, 'polls'),
    events: methodsOf(transport, 'events'),
    points: methodsOf(transport, 'points'),
    ratings: methodsOf(transport, 'ratings'),
    checklists: methodsOf(transport, 'checklists'),
    statistics: methodsOf(transport, 'statistics'),
    vocabulary: methodsOf(transport, 'vocabulary'),
    discovery: methodsOf(transport, 'discovery'),
    moderation: methodsOf(transport, 'moderation'),
    account: methodsOf(transport, 'account'),
  };
}

/** Each property is the operation of that name, so the contracts are needed as types only. */
function methodsOf<Name extends keyof Contracts>(
  { auth, functions, retries, newRequestId }: Transport,
  name: Name,
): Methods<Contracts[Name]> {
  const callable = httpsCallable(functions, name);

  /** Every attempt carries the same request id, so a write lands once however many get through. */
  async function call(op: string, input: { requestId?: string | null }): Promise<unknown> {
    const requestId = input.requestId ?? newRequestId();
    const message = encode({ ...input, op, requestId });
    const data = name === 'lists' ? asJsonText(message) : message;
    await auth.authStateReady();
    // A retry goes out as whoever is signed in by then.
    const callerId = auth.currentUser?.uid;
    const isStillWanted = (): boolean => auth.currentUser?.uid === callerId;

    return withRetries({ retries, isStillWanted }, async () => {
      try {
        const { data: result } = await callable(data);
        return name === 'lists' ? fromJsonText(result) : result;
      } catch (error) {
        throw error instanceof FunctionsError ? fromFunctionsError(error, requestId) : error;
      }
    });
  }

  return new Proxy({} as Methods<Contracts[Name]>, {
    get(target, op): unknown {
      // `await`, JSON.stringify and debuggers probe for these; they are not operations.
      const isProbe = typeof op === 'symbol' || op === 'then' || op === 'toJSON' || op in target;
      return isProbe ? Reflect.get(target, op) : (input?: object | null) => call(op, input ?? {});
    },
  });
}
