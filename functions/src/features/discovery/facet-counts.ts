// Counts the very rows that browsing reads. A stored tally would cost a write for each subset of the
// facets, and no trigger tells it that an event has started.
import { requireFeature } from '../../platform/feature-set';
import { readHandler, type ReadContext } from '../../platform/handler';
import type { Facets } from '../vocabulary/contract';
import { readValues } from '../vocabulary/shared';
import { comingEventsWith, groupsWith } from './browse';
import { discoveryContract, type FacetCount } from './contract';
import { facetLimits } from './limits';

type Kind = 'groups' | 'events';

export const countFacets = readHandler(
  discoveryContract.facets,
  async (context, { facets, type, ...request }) => {
    const { store, features } = context;
    if (type) requireFeature(features, `${type}s`);
    const kinds = (['groups', 'events'] as const).filter((kind) =>
      type ? kind === `${type}s` : !features.offNames.includes(kind),
    );
    const { items, cursor } = await readValues(store, request);
    const counted = items.map(async ({ facet, value, label }) => ({
      facet,
      value,
      label,
      ...(await countCarriers(context, kinds, { ...facets, [facet]: value })),
    }));
    return { items: await Promise.all(counted), cursor };
  },
);

async function countCarriers(
  { store, now }: ReadContext,
  kinds: Kind[],
  facets: Facets,
): Promise<Pick<FacetCount, 'counts' | 'isCapped'>> {
  const limit = facetLimits.countedUpTo;
  const [groups, events] = await Promise.all([
    kinds.includes('groups')
      ? store.count(groupsWith(facets), { orderBy: ['createdAt', 'desc'], limit })
      : null,
    kinds.includes('events')
      ? store.count(comingEventsWith(facets, now), { orderBy: ['startsAt', 'asc'], limit })
      : null,
  ]);
  return {
    counts: { groups, events, total: (groups ?? 0) + (events ?? 0) },
    isCapped: groups === limit || events === limit,
  };
}
