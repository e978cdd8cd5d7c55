import type { Operation } from '../../platform/contract';
import type { Handler } from '../../platform/handler';
import { notModerator } from './contract';

/** The token is asked first, which is free. Then Auth, since a token keeps a revoked claim for an hour. */
export function forModerators<Op extends Operation>({ operation, run }: Handler<Op>): Handler<Op> {
  return {
    operation,
    async run(call) {
      const { claims, accounts, userId } = call;
      const isModerator =
        claims.moderator === true && (await accounts.claimsOf(userId)).moderator === true;
      if (!isModerator) throw notModerator();
      return run(call);
    },
  };
}
