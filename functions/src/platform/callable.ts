import { HttpsError, onCall, type HttpsFunction } from 'firebase-functions/https';
import { enforceAppCheck, minInstances } from '../settings';
import { invalidField, Refusal } from './errors';
import { findFlaw, isObject, type JsonFlaw } from './json';
import { inputDepth } from './limits';
import { liveServices } from './live-services';
import { binding, callableResources } from './resources';
import type { Router } from './router';

/** Browsers otherwise ask again after 5 s, and each time is billed. Chromium keeps it two hours. */
const preflightSeconds = 86_400;

/**
 * Deploys a router as a callable function: for all features, or for one.
 *
 * The SDK decodes the input before any handler runs, and answers `internal` to an `@type` key or
 * to very deep nesting. So such input is taken out first, and refused by name afterwards.
 */
export function callable(route: Router, secrets: string[], feature?: string): HttpsFunction {
  const flaws = new WeakMap<object, JsonFlaw>();

  // The emulator can't verify tokens, and the seed has none to send.
  const isDeployed = process.env.FUNCTIONS_EMULATOR !== 'true';
  const options = {
    ...callableResources,
    ...binding(secrets),
    minInstances: feature === undefined ? minInstances : 0,
    enforceAppCheck: enforceAppCheck && isDeployed,
  };
  const sdkFunction = onCall<unknown>(options, async ({ auth, data, rawRequest }) => {
    try {
      const flaw = flaws.get(rawRequest);
      if (flaw && auth) throw invalidField(flaw.path, flaw.problem);
      const caller = { userId: auth?.uid, claims: auth?.token, origin: rawRequest.headers.origin };
      return await route(liveServices(), { feature, ...caller, data });
    } catch (error) {
      if (error instanceof Refusal) throw new HttpsError(error.code, error.message, error.details);
      throw error;
    }
  });

  return new Proxy(sdkFunction, {
    apply(target, _this, [request, response]: Parameters<HttpsFunction>) {
      // The SDK answers a preflight itself, and has no option for this.
      if (request.method === 'OPTIONS')
        response.setHeader('Access-Control-Max-Age', preflightSeconds);
      const body: unknown = request.body;
      if (isObject(body) && body.data !== undefined) {
        const flaw = findFlaw(body.data, { maxDepth: inputDepth, isOpaque: isWrappedLong });
        if (flaw) {
          flaws.set(request, flaw);
          body.data = null;
        }
      }
      return target(request, response);
    },
  });
}

/** The mobile SDKs send 64-bit integers in a wrapper, which the SDK turns back into numbers. */
function isWrappedLong(value: object): boolean {
  const { '@type': type, value: digits } = value as Record<string, unknown>;
  return (
    typeof type === 'string' &&
    /^type\.googleapis\.com\/google\.protobuf\.U?Int64Value$/.test(type) &&
    typeof digits === 'string' &&
    /^-?\d{1,20}$/.test(digits)
  );
}
