import { invalidField, onDaysInUtc, readHandler, readPage } from '../../server';
import type { ReadContext, Selection } from '../../server';
import { stepsReached, unpack, type Funnel } from './actions';
import { isLive, sessions, stepTallies } from './collections';
import { funnelsContract } from './contract';
import { funnelLimits, funnelSettings } from './limits';
import { keyOf } from './named';

/** What one row adds to each step, and how many actions it took to tell. */
interface Share {
  counts: number[];
  actions: number;
}

export const countFunnel = readHandler(
  funnelsContract.count,
  ({ store, now }, { steps, page, funnel: name, from, to, ...paging }) => {
    const funnel = requireFunnel(name, { steps, page });
    const inRange = onDaysInUtc(from, to);
    const funnelKey = keyOf(funnel);
    if (Object.values(funnelSettings.named).map(keyOf).includes(funnelKey)) {
      const rows = stepTallies.under({ funnelKey }, ...inRange);
      return addUp(store, { ...paging, rows, funnel }, ({ step, count }) => ({
        counts: funnel.steps.map((_, at) => (at === step ? count : 0)),
        actions: 0,
      }));
    }

    return addUp(store, { ...paging, rows: sessions.all(...inRange), funnel }, (session) => {
      const actions = isLive(session, now) ? unpack(session.actions) : [];
      const reached = stepsReached(actions, funnel);
      return { counts: funnel.steps.map((_, at) => Number(at < reached)), actions: actions.length };
    });
  },
);

function requireFunnel(name: string | undefined, { steps, page }: Partial<Funnel>): Funnel {
  if (name === undefined) {
    if (!steps) throw invalidField(['steps'], 'is required, unless funnel names one');
    return { steps, page };
  }
  if (steps ?? page) throw invalidField(['funnel'], 'must come without steps and page');
  const named = new Map(Object.entries(funnelSettings.named));
  const funnel = named.get(name);
  if (funnel) return funnel;
  const names = [...named.keys()].join(', ') || 'none';
  throw invalidField(['funnel'], `is not among those that the settings name: ${names}`);
}

interface Question<Data> {
  rows: Selection<Data>;
  funnel: Funnel;
  cursor: string | undefined;
  limit: number | undefined;
}

/** Reads until the rows end or a budget is spent. */
async function addUp<Data extends { day: string }>(
  store: ReadContext['store'],
  { rows, funnel, limit = funnelLimits.readsPerCount, ...start }: Question<Data>,
  shareOf: (data: Data) => Share,
): Promise<{ counts: number[]; cursor: string | null }> {
  let counts = funnel.steps.map(() => 0);
  let { cursor } = start;
  for (let reads = 0, actions = 0; ;) {
    const size = Math.min(funnelLimits.rowsPerQuery, limit - reads);
    const page = await readPage(
      store,
      { cursor, limit: size },
      { rows, sortedBy: ['day', 'asc'], load: ({ data }) => shareOf(data), present: (one) => one },
    );
    for (const share of page.items) {
      counts = counts.map((sum, at) => sum + (share.counts[at] ?? 0));
      actions += share.actions;
    }
    // A page reads one row more, to tell whether there is another.
    reads += size + 1;
    const isSpent = reads >= limit || actions >= funnelLimits.actionsPerCount;
    if (page.cursor === null || isSpent) return { counts, cursor: page.cursor };
    cursor = page.cursor;
  }
}
