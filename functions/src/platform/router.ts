import { rateLimits, readLimits, type RateLimit } from '../settings';
import type { Call } from './call';
import { envelope } from './contract';
import { commonErrors, describeError, excerpt, Refusal } from './errors';
import { requireFeature, type FeatureSet } from './feature-set';
import { openStore } from './format';
import { isFrequentHandler, isReadHandler, type Handler, type Needs } from './handler';
import { hooksOn, type Hook } from './hooks';
import { isId } from './ids';
import { Instance } from './instance';
import { isObject } from './json';
import { liftingLapsed } from './lapsing-refusal';
import { missingIndexIn } from './missing-index';
import { parseInput } from './parse-input';
import { ReadAllowances } from './read-allowances';
import type { Documents } from './reader';
import { appUserId, type ServerCall } from './server-call';
import type { Services } from './services';
import { withSourceLines } from './source-lines';
import { Store } from './store';

/** A feature's operations, under the name that calls give it. */
interface Endpoint {
  name: string;
  handlers: Record<string, Handler>;
  rateLimits?: Record<string, RateLimit | undefined>;
  hooks?: Hook[];
}

export interface RoutedFeatures extends FeatureSet {
  readonly all: Endpoint[];
}

interface CallRequest {
  /** Given by the callable of one feature, whose `op` is `create` instead of `posts.create`. */
  feature?: string;
  /** Absent if the caller is not signed in. */
  userId: string | undefined;
  /** Those of the caller's token. */
  claims?: Record<string, unknown>;
  origin?: string | undefined;
  data: unknown;
  server?: ServerCall;
}

/** Answers a call, or throws a `Refusal`. */
export type Router = (
  services: Omit<Services, 'queue' | 'messaging'>,
  request: CallRequest,
) => Promise<unknown>;

export type CallerCheck = (docs: Documents, userId: string, needs: Needs) => Promise<void>;

/** Routes on `op`, authenticates, masks unexpected errors, and logs one line per call. */
export function createRouter(
  features: RoutedFeatures,
  requireCaller: CallerCheck,
  limits = readLimits,
): Router {
  const hooked = features.all.filter(({ hooks }) => hooks?.length);
  const routes = new Map(
    features.all.flatMap(({ name, handlers, rateLimits: declared }) =>
      Object.entries(handlers).map(([op, handler]) => [
        `${name}.${op}`,
        { handler, rateLimit: declared?.[op], hooks: hooksOn(hooked, `${name}.${op}`) },
      ]),
    ),
  );
  const hasRecentCalls = [...routes.values()].some(({ handler }) => isFrequentHandler(handler));
  const instance = new Instance();
  const allowances = new ReadAllowances(limits);

  return async function answer(
    services,
    { feature, userId, claims = {}, origin, data, server },
  ): Promise<unknown> {
    const { db, now, accounts, files, log } = services;
    const { op, requestId, ...input } = isObject(data) ? data : {};
    const wanted =
      (feature === undefined ? '' : `${feature}.`) + (typeof op === 'string' ? op : '');
    const route = routes.get(wanted);
    // Only a known `op` is logged: the rest of the request is the user's text.
    const callable = feature ?? (server ? 'server' : 'hearth');
    const name = route ? wanted : callable;
    const startedAt = performance.now();
    const logLine = (outcome: string): object => ({
      callable,
      operation: name,
      userId,
      outcome,
      ms: Math.round(performance.now() - startedAt),
    });

    let store: Store | undefined;
    try {
      if (userId === undefined) throw commonErrors.signInRequired();
      if (!isId(userId)) throw commonErrors.unsupportedUserId();
      if (userId === appUserId && !server) {
        throw commonErrors.unsupportedUserId(`The uid ${appUserId} stands for the app itself.`);
      }
      if (!route) refuseUnknown(features, wanted, feature !== undefined);
      const onlyReads = isReadHandler(route.handler);
      store = new Store({
        db,
        ...(!server && allowances.admit({ userId, name, onlyReads })),
        ...(name.startsWith('app-') && { mayWrite: features.isDeclared }),
      });
      await openStore(db, features.names);
      const call: Call = {
        ...parseInput(envelope, { requestId }),
        name,
        userId,
        store,
        input,
        now,
        claims,
        accounts,
        files,
        origin,
        server,
        hooks: route.hooks,
        route: (request) => answer(services, request),
        requireCaller: (docs, needs) => requireCaller(docs, userId, needs),
        instance,
        features,
        hasRecentCalls,
        rateLimit: rateLimits[name] ?? route.rateLimit ?? rateLimits.default,
      };
      const result = await liftingLapsed(call, () => route.handler.run(call));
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
      const missingIndex = missingIndexIn(error);
      log.error('operation', {
        ...logLine('internal'),
        cause: describeError(error),
        ...missingIndex,
      });
      if (error instanceof Error && error.stack) error.stack = withSourceLines(error.stack);
      // The cause reaches no client: a callable sends only the message and the details.
      if (!missingIndex) throw Object.assign(commonErrors.internal(), { cause: error });
      const notReady = commonErrors.indexNotReady();
      // The first release's client calls single features, and retries only the reasons that it knows.
      throw feature === undefined ? notReady : commonErrors.internal(notReady.message);
    } finally {
      await store?.whenIdle();
    }
  };
}

function refuseUnknown(features: RoutedFeatures, wanted: string, isBare: boolean): never {
  const [name = ''] = wanted.split('.');
  requireFeature(features, name);
  const endpoint = features.all.find((one) => one.name === name);
  const ops = Object.keys(endpoint?.handlers ?? {}).map((op) => (isBare ? op : `${name}.${op}`));
  const names = features.all.map((one) => one.name).join(', ');
  const problem = endpoint
    ? `must be one of ${ops.join(', ')}`
    : wanted.includes('.')
      ? `there is no feature ${JSON.stringify(excerpt(name))}. This app has ${names}`
      : 'must name a feature and its operation, such as profiles.get';
  throw commonErrors.unknownOperation(`op: ${problem}`, { field: 'op' });
}
