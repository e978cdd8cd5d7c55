// Groups and events by their facets, and groups by their names.
import type { Timestamp } from 'firebase-admin/firestore';
import { derive, entry } from '../../derive';
import type { Selection } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { mayRunBesideFirstRelease } from '../../platform/format';
import { readHandler } from '../../platform/handler';
import { readPage } from '../../platform/paging';
import type { Reader, Row } from '../../platform/reader';
import { events, presentEvent } from '../events/shared';
import { groups, presentGroup, type GroupView } from '../groups/shared';
import { resolveSlug } from '../vocabulary/shared';
import type { Facets } from '../vocabulary/contract';
import { loadListedGroup, loadPublicEvent } from './access';
import { cellsOf } from './cells';
import { eventIndex, groupIndex, type EventEntry, type GroupEntry } from './collections';
import { discoveryContract } from './contract';
import { searchLimits } from './limits';
import { findByName, nameEntryOf } from './name-search';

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

export function groupsWith(facets: Facets): Selection<GroupEntry> {
  return groupIndex.all(['lists', 'array-contains', digest(facets)]);
}

export function comingEventsWith(facets: Facets, now: Timestamp): Selection<EventEntry> {
  return eventIndex.all(['lists', 'array-contains', digest(facets)], ['startsAt', '>=', now]);
}

export const indexGroups = derive(groups, ({ access, name, facets, createdAt }, ids) => {
  if (access === 'private') return [];
  const byName = nameEntryOf({ displayName: name });
  return [entry(groupIndex.doc(ids), { ...byName, lists: listsOf(facets), createdAt })];
});

export const indexEvents = derive(
  events,
  ({ visibility, groupIsOpen, facets, location, startsAt, hidden }, ids) => {
    if (hidden || (visibility !== 'public' && !groupIsOpen)) return [];
    const lists = [...listsOf(facets), ...(location ? cellsOf(location) : [])];
    return [entry(eventIndex.doc(ids), { lists, location, startsAt })];
  },
);

export const resolve = readHandler(discoveryContract.resolve, ({ store }, { slug }) =>
  resolveSlug(store, slug),
);

export const browseGroups = readHandler(
  discoveryContract.groups,
  async ({ store, userId }, { facets, prefix, ...page }) => {
    const docs = store.remembering();
    const list = digest(facets);
    const stages = {
      // A search by name meets groups without the facets too. Those cost one read each.
      load: ({ id, data }: Row<GroupEntry>) =>
        data.lists.includes(list) ? loadListedGroup(docs, userId, id) : undefined,
      filter: ({ group }: GroupView) => carries(group, facets),
      present: presentGroup,
    };
    if (prefix === undefined)
      return readPage(docs, page, { ...stages, rows: groupsWith(facets), selectsByContent: true });
    return findByName(
      docs,
      { prefix, ...page },
      {
        ...stages,
        index: groupIndex,
        unindexed: await groupsWithoutNames(docs, facets),
        nameOf: ({ group }) => ({ displayName: group.name }),
      },
    );
  },
);

/** The first release's entries, as a repair will write them. */
async function groupsWithoutNames(docs: Reader, facets: Facets): Promise<Row<GroupEntry>[]> {
  if (!mayRunBesideFirstRelease(docs)) return [];
  const newest = await docs.find(groupsWith(facets), {
    orderBy: ['createdAt', 'desc'],
    limit: searchLimits.groupsWithoutNames,
  });
  const named = newest
    .filter(({ data }) => !Object.hasOwn(data, 'prefixes'))
    .map(async (row) => {
      const displayName = (await docs.get(groups.doc({ groupId: row.id })))?.name ?? '';
      return { ...row, data: { ...row.data, ...nameEntryOf({ displayName }) } };
    });
  return Promise.all(named);
}

export const browseEvents = readHandler(discoveryContract.events, (context, { facets, ...page }) =>
  readPage(context.store.remembering(), page, {
    rows: comingEventsWith(facets, context.now),
    timeField: 'startsAt',
    oldestFirst: true,
    selectsByContent: true,
    load: ({ id }, docs) => loadPublicEvent(docs, context, id),
    filter: ({ event }) => carries(event, facets),
    present: presentEvent,
  }),
);
