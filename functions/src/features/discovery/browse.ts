// Groups and events by their facets.
import { derive, entry } from '../../derive';
import { digest } from '../../platform/digest';
import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import { events, presentEvent } from '../events/shared';
import { groups, presentGroup } from '../groups/shared';
import { resolveSlug } from '../vocabulary/shared';
import type { Facets } from '../vocabulary/contract';
import { loadListedGroup, loadPublicEvent } from './access';
import { cellsOf } from './cells';
import { eventIndex, groupIndex } from './collections';
import { discoveryContract } from './contract';

/** One for each subset of the facets, so that any of them is a single look-up. */
function listsOf(facets: Facets): string[] {
  return Object.keys(facets)
    .sort()
    .reduce<object[]>(
      (subsets, facet) => [
        ...subsets,
        ...subsets.map((some) => ({ ...some, [facet]: facets[facet] })),
      ],
      [{}],
    )
    .map(digest);
}

function carries({ facets }: { facets: Facets }, wanted: Facets): boolean {
  return Object.entries(wanted).every(([facet, value]) => facets[facet] === value);
}

export const indexGroups = derive(groups, ({ access, facets, createdAt }, ids) =>
  access === 'private' ? [] : [entry(groupIndex.doc(ids), { lists: listsOf(facets), createdAt })],
);

export const indexEvents = derive(
  events,
  ({ visibility, groupIsOpen, facets, location, startsAt }, ids) => {
    if (visibility !== 'public' && !groupIsOpen) return [];
    const lists = [...listsOf(facets), ...(location ? cellsOf(location) : [])];
    return [entry(eventIndex.doc(ids), { lists, location, startsAt })];
  },
);

export const resolve = readHandler(discoveryContract.resolve, ({ store }, { slug }) =>
  resolveSlug(store, slug),
);

export const browseGroups = readHandler(
  discoveryContract.groups,
  ({ store, userId }, { facets, ...page }) =>
    readPage(store, page, {
      rows: groupIndex.all(['lists', 'array-contains', digest(facets)]),
      selectsByContent: true,
      load: ({ id }) => loadListedGroup(store, userId, id),
      filter: ({ group }) => carries(group, facets),
      present: presentGroup,
    }),
);

export const browseEvents = readHandler(discoveryContract.events, (context, { facets, ...page }) =>
  readPage(context.store.remembering(), page, {
    rows: eventIndex.all(
      ['lists', 'array-contains', digest(facets)],
      ['startsAt', '>=', context.now],
    ),
    timeField: 'startsAt',
    oldestFirst: true,
    selectsByContent: true,
    load: ({ id }, docs) => loadPublicEvent(docs, context, id),
    filter: ({ event }) => carries(event, facets),
    present: presentEvent,
  }),
);
