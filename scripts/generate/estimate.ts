// The monthly estimate: arithmetic on the benchmark's saved costs, and on stated assumptions.
import type * as assumed from '../../bench/assumptions';
import { engineResources, memory, nightlyResources } from '../../functions/src/platform/resources';
import { nightly } from '../../functions/src/settings';

export type Assumptions = typeof assumed;

const nothing = {
  reads: 0,
  writes: 0,
  deletes: 0,
  expiries: 0,
  invocations: 0,
  calls: 0,
  tasks: 0,
  roundTrips: 0,
  processorMs: 0,
  logLines: 0,
  logBytes: 0,
};

type Cost = typeof nothing;

interface ListenerCost {
  watchers: number;
  listeners: number;
  results: number;
  lookUps: number;
  /** Absent if the client called nothing. */
  fetches?: Cost;
  /** Of the action that caused the change. An opening has none. */
  actionReads?: number;
}

export interface Costs {
  actions: Record<string, Cost>;
  listeners: Record<string, ListenerCost>;
}

/** What one active user causes in a day. `billedMs` is the instance time if nothing overlaps. */
export type Day = Cost & { listenerReads: number; billedMs: number };

export interface Month {
  dollars: Record<string, number>;
  instanceHours: number;
  processorHours: number;
}

const [days, secondsPerDay] = [30, 86_400];
const memoryGiB = parseInt(memory) / (memory.endsWith('GiB') ? 1 : 1024);
/** Cloud Run rounds instance time up to this. */
const billingStepMs = 100;

export function dayOf(costs: Costs, { usage, production }: Assumptions): Day {
  const day = { ...nothing, listenerReads: 0, billedMs: 0 };
  for (const [name, times] of Object.entries(usage.perDay)) {
    const [action, listener] = [costs.actions[name], costs.listeners[name]];
    if (!action && !listener)
      throw new Error(`bench/assumptions.ts names "${name}", which bench/costs.json lacks.`);
    const cost = { ...(action ?? listener?.fetches ?? nothing) };
    if (listener) {
      day.listenerReads += times * (listener.results + listener.lookUps + cost.reads);
      cost.reads = 0;
    }
    cost.processorMs += cost.invocations * production.overheadMs;
    for (const key of Object.keys(nothing) as (keyof Cost)[]) day[key] += times * cost[key];

    // Rounding up adds half a step on average, and no invocation gets less than a whole one.
    const inFlightMs = cost.processorMs + cost.roundTrips * production.roundTripMs;
    const stepsMs = cost.invocations * billingStepMs;
    day.billedMs += times * Math.max(stepsMs, inFlightMs + stepsMs / 2);
  }
  day.reads += usage.trimmedEntries;
  day.deletes += usage.trimmedEntries;
  return day;
}

export function monthOf(users: number, day: Day, assumptions: Assumptions): Month {
  const { usage, production, prices } = assumptions;
  const userDays = users * usage.activeShare * days;
  const seconds = days * secondsPerDay;

  // Averages at any moment. Requests come at random, so a service is idle for exp(-its load) of
  // the time. Once its instance is full, more of them start.
  const inFlight = (userDays * day.billedMs) / 1000 / seconds;
  const processors = (userDays * day.processorMs) / 1000 / seconds;
  const instances = Math.max(
    production.services * (1 - Math.exp(-inFlight / production.services)),
    processors / production.utilization,
    inFlight / engineResources.concurrency / production.utilization,
  );
  const perSecond = ({ cpu }: { cpu: number }): number =>
    cpu * prices.perProcessorSecond + memoryGiB * prices.perGiBSecond;

  // The functions SDK logs a line of its own for each call.
  const logBytes =
    day.logBytes +
    (day.logLines + day.calls) * production.logEnvelopeBytes +
    day.invocations * production.requestLogBytes;
  const night =
    (nightly.readBudget / 1e5) * prices.per100kReads +
    (nightly.timeBudgetMs / 1000) * perSecond(nightlyResources);

  const forEachUserDay = {
    Reads: (day.reads / 1e5) * prices.per100kReads,
    'Reads of listeners': (day.listenerReads / 1e5) * prices.per100kReads,
    Writes: (day.writes / 1e5) * prices.per100kWrites,
    Deletes: ((day.deletes + day.expiries) / 1e5) * prices.per100kDeletes,
    'Invocations and tasks':
      (day.invocations * prices.perMillionRequests +
        2 * day.tasks * prices.perMillionTaskOperations) /
      1e6,
    Logs: (logBytes / 2 ** 30) * prices.perGiBOfLogs,
  };
  return {
    dollars: {
      ...Object.fromEntries(
        Object.entries(forEachUserDay).map(([name, dollars]) => [name, dollars * userDays]),
      ),
      Compute: instances * seconds * perSecond(engineResources),
      'The nightly run, at most': night * days,
    },
    instanceHours: instances * days * 24,
    processorHours: processors * days * 24,
  };
}
