import { features } from '../../functions/src/app';
import { receipts } from '../../functions/src/derive/receipt';
import { meta } from '../../functions/src/platform/format';
import { requests } from '../../functions/src/platform/requests';

export const allCollections = [
  ...Object.values(features).flatMap((feature) => feature.collections),
  receipts,
  requests,
  meta,
];
