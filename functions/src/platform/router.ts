import { envelope } from './contract';
import { commonErrors, describeError, Refusal } from './errors';
import { openStore } from './format';
import type { Handler, Needs } from './handler';
import { isId } from './ids';
import { Instance } from './instance';
import { isObject } from './json';
import { parseInput } from './parse-input';
import type { Documents } from './reader';
import type { Services } from './services';

export interface Endpoint {
  name: string;
  handlers: Record<string, Handler>;
}

export interface CallRequest {
  /** Absent if the caller is not signed in. */
  userId: string | undefined;
  /** Those of the caller's token. */
  claims?: Record<string, unknown>;
  data: unknown;
}

/** Answers a call, or throws a `Refusal`. */
export type Router = (services: Services, request: CallRequest) => Promise<unknown>;

export type CallerCheck = (docs: Documents, userId: string, needs: Needs) => Promise<void>;

/** Routes on `op`, authenticates, masks unexpected errors, and logs one line per call. */
export function createRouter(endpoint: Endpoint, requireCaller: CallerCheck): Router {
  const handlers = new Map(Object.entries(endpoint.handlers));
  const instance = new Instance();

  return async ({ db, now, accounts, log }, { userId, claims = {}, data }) => {
    const { op, requestId, ...input } = isObject(data) ? data : {};
    const handler = typeof op === 'string' ? handlers.get(op) : undefined;
    // Only a known `op` is logged: the rest of the request is the user's text.
    const name = handler ? `${endpoint.name}.${String(op)}` : endpoint.name;
    const startedAt = performance.now();
    const logLine = (outcome: string): object => ({
      operation: name,
      userId,
      outcome,
      ms: Math.round(performance.now() - startedAt),
    });

    try {
      if (userId === undefined) throw commonErrors.signInRequired();
      if (!isId(userId)) throw commonErrors.unsupportedUserId();
      if (!handler) {
        const known = [...handlers.keys()].join(', ');
        throw commonErrors.unknownOperation(`op: must be one of ${known}`, { field: 'op' });
      }
      const store = await openStore(db);
      const result = await handler.run({
        ...parseInput(envelope, { requestId }),
        name,
        userId,
        store,
        input,
        now,
        claims,
        accounts,
        requireCaller: (docs, needs) => requireCaller(docs, userId, needs),
        instance,
      });
      log.info('operation', logLine('ok'));
      return result;
    } catch (error) {
      if (error instanceof Refusal) {
        log.info('operation', {
          ...logLine(error.details.reason),
          cause: describeError(error.cause),
        });
        throw error;
      }
      log.error('operation', { ...logLine('internal'), cause: describeError(error) });
      throw commonErrors.internal();
    }
  };
}
