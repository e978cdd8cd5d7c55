import { engine } from '../../functions/src/app';
import { auditState } from '../../functions/src/derive/audit/counters';
import { shards } from '../../functions/src/derive/counters/shards';
import { receiptOf, receipts } from '../../functions/src/derive/receipt';
import { setAside } from '../../functions/src/derive/set-aside';
import { meta } from '../../functions/src/platform/format';
import { rates } from '../../functions/src/platform/rates';
import { requests } from '../../functions/src/platform/requests';

export const allCollections = [
  ...engine.rules.collections,
  ...[receipts, shards, setAside, auditState],
  ...[requests, rates, meta],
];

/** All that may name a deleted account, in the order of `tracesOf`. */
export function tombstoneOf(userId) {
  return [`tombstones/${userId}`, receiptOf(`tombstones/${userId}`).path];
}
