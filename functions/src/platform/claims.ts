import type { Operation } from './contract';
import { notAdmin, type NamedError } from './errors';
import type { Handler } from './handler';
import { appUserId } from './server-call';

/**
 * Makes the wrapper that keeps an operation to the holders of a custom claim. The token is asked
 * first, which is free. Then Auth, since a token keeps a revoked claim for an hour.
 */
export function forHoldersOf(
  claim: string,
  refusal: NamedError,
): <Op extends Operation>(handler: Handler<Op>) => Handler<Op> {
  return ({ operation, run }) => ({
    operation,
    async run(call) {
      const { claims, accounts, userId, server } = call;
      // It needs no profile for these.
      if (userId === appUserId) return run({ ...call, requireCaller: () => Promise.resolve() });
      const isInToken = server !== undefined || claims[claim] === true;
      const holds = isInToken && (await accounts.claimsOf(userId))[claim] === true;
      if (!holds) throw refusal();
      return run(call);
    },
  });
}

/** Keeps an operation to those whose account has the claim `admin`. Its contract lists `notAdmin`. */
export const forAdmins = forHoldersOf('admin', notAdmin);
