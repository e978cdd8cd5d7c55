import type { Timestamp } from 'firebase-admin/firestore';
import type { ReactionContext } from '../../derive';
import type { Doc } from '../../platform/collection';
import { digest } from '../../platform/digest';
import type { Log, PushOutcome } from '../../platform/services';
import { isAfter, later } from '../../platform/time';
import { deviceOf, pushed, type DeviceDoc, type PushedDoc } from './collections';
import { findDevices } from './devices';
import { pushSettings } from './limits';
import { pushTextOf, withPhrase, type PushDraft } from './texts';

export interface News {
  /** The same when an action is undone and done again, so that it is pushed once. */
  id: string;
  createdAt: Timestamp;
  /** When it reached its notification. If that was just after a push, it stays silent for good. */
  arrivedAt?: Timestamp;
  push: PushDraft;
}

/** Pushes to a user's devices. `findNews` is asked only if there are any. */
export async function pushTo(
  context: ReactionContext,
  userId: string,
  findNews: () => Promise<News | undefined>,
): Promise<void> {
  const { store, now } = context;
  const devices = (await findDevices(store, userId)).map(({ data }) => data);
  const tokens = devices.map(({ token }) => token);
  const news = tokens.length > 0 ? await findNews() : undefined;
  if (!news || isAfter(now(), later(news.createdAt, pushSettings.freshForMs))) return;

  const doc = pushed.doc({ userId, collapseKey: news.push.collapseKey });
  const claimed = await claim(context, doc, news, tokens);
  if (claimed.tokens.length === 0) return;

  const outcome = await send(
    context,
    devices.filter(({ token }) => claimed.tokens.includes(token)),
    news,
  );
  logRefusals(context.log, outcome);
  await record(context, doc, claimed, outcome);
  // So that it is tried again.
  const passing = outcome.failures.find(({ advice }) => advice === undefined);
  if (passing) throw passing;
}

/** One message for each text. */
async function send(
  { messaging, features }: ReactionContext,
  devices: DeviceDoc[],
  { push }: News,
): Promise<PushOutcome> {
  const tokensByText = new Map<string, string[]>();
  for (const { token, language } of devices) {
    const body = pushTextOf(features, push.data.type, language);
    tokensByText.set(body, [...(tokensByText.get(body) ?? []), token]);
  }
  const outcomes = await Promise.all(
    [...tokensByText].map(([body, tokens]) => messaging.send(tokens, withPhrase(push, body))),
  );
  return {
    dead: outcomes.flatMap(({ dead }) => dead),
    postponed: outcomes.flatMap(({ postponed }) => postponed),
    failures: outcomes.flatMap(({ failures }) => failures),
  };
}

interface Claim {
  tokens: string[];
  /** The last news in the document, as the claim left it. */
  newsId?: string;
}

/** Before sending, so that of two deliveries of one event only one sends. */
function claim(
  { store, now: clock }: ReactionContext,
  doc: Doc<PushedDoc>,
  news: News,
  tokens: string[],
): Promise<Claim> {
  return store.transact(async (tx) => {
    const now = clock();
    const stored = await tx.peek(doc);
    const before = stored && isAfter(stored.expiresAt, now) ? stored : undefined;
    if (before && isCovered(news, before)) {
      const { owedTo = [], ...rest } = before;
      if (owedTo.length === 0 || isAfter(before.newestAt, news.createdAt)) return { tokens: [] };
      tx.set(doc, rest);
      const owed = tokens.filter((token) => owedTo.includes(digest(token)));
      return { tokens: owed, newsId: before.newsIds.at(-1) };
    }

    tx.set(doc, {
      newsIds: [...(before?.newsIds ?? []), news.id].slice(-pushSettings.actionsRemembered),
      newestAt: news.createdAt,
      pushedAt: now,
      expiresAt: later(now, pushSettings.memoryMs),
    });
    return { tokens, newsId: news.id };
  });
}

/** A device shows only the latest push of a collapse key, so older news must not replace it. */
function isCovered(news: News, { newsIds, newestAt, pushedAt }: PushedDoc): boolean {
  const isQuiet =
    !!news.arrivedAt && isAfter(later(pushedAt, pushSettings.quietMs), news.arrivedAt);
  return isQuiet || newsIds.includes(news.id) || isAfter(newestAt, news.createdAt);
}

/** Drops dead tokens. A retry may claim the postponed ones, unless newer news has gone to all. */
async function record(
  { store }: ReactionContext,
  doc: Doc<PushedDoc>,
  { newsId }: Claim,
  { dead, postponed }: PushOutcome,
): Promise<void> {
  if (dead.length + postponed.length === 0) return;
  await store.transact(async (tx) => {
    for (const token of dead) tx.delete(deviceOf(token));
    const stored = postponed.length > 0 ? await tx.peek(doc) : undefined;
    if (stored && stored.newsIds.at(-1) === newsId)
      tx.set(doc, { ...stored, owedTo: postponed.map((token) => digest(token)) });
  });
}

/** One line for each cause. These are not retried: a failing event slows all of its trigger's. */
function logRefusals(log: Log, { failures }: PushOutcome): void {
  const refusals = failures.filter(({ advice }) => advice !== undefined);
  for (const cause of new Set(refusals.map(({ message }) => message))) {
    const alike = refusals.filter(({ message }) => message === cause);
    log.error('push failed', { devices: alike.length, cause, advice: alike[0]?.advice });
  }
}
