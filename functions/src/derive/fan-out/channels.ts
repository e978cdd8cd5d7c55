// The channels that a reader subscribes to.
import type { Selection } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { unlimited } from '../../platform/query';
import type { Reader } from '../../platform/reader';
import { idAsKey, idInKey, member, membersOf, type Count } from '../effects';
import { subscriptionsOf, type Parts, type SubscriptionDoc } from './model';

/** 10,000 of the longest ids fit. Part of the data format. */
const setsPerReader = 4;

export function inChannelSet({ channelSets }: Parts, channelId: string, readerId: string): Count {
  const part = parseInt(digest(channelId).charAt(0), 16) % setsPerReader;
  return member(channelSets.docAt([readerId, String(part)]), idAsKey(channelId));
}

/** A read for each set. They can lag, and lack the first release's subscriptions. */
export async function channelsInSets(
  docs: Reader,
  { channelSets }: Parts,
  readerId: string,
): Promise<string[]> {
  const sets = await docs.find(channelSets.underAt([readerId]), { limit: setsPerReader });
  return sets.flatMap(({ data }) => membersOf(data)).map(idInKey);
}

/**
 * All of them in a few reads. `undefined` if the sets hold another number than they should, as they do
 * without the first release's subscriptions. While one is busy it can be a second behind, unnoticed.
 */
export async function listedChannels(
  docs: Reader,
  parts: Parts,
  readerId: string,
): Promise<string[] | undefined> {
  const [channelIds, subscribed] = await Promise.all([
    channelsInSets(docs, parts, readerId),
    docs.count(subscriptionsOf(parts, readerId), { limit: unlimited }),
  ]);
  return channelIds.length === subscribed ? channelIds : undefined;
}

export async function allChannels(docs: Reader, parts: Parts, readerId: string): Promise<string[]> {
  const listed = await listedChannels(docs, parts, readerId);
  return listed ?? channelsOf(docs, subscriptionsOf(parts, readerId));
}

/** Those whose deliveries may pass the reader over. */
export function broadcastingChannels(
  docs: Reader,
  { audience }: Parts,
  readerId: string,
): Promise<string[]> {
  return channelsOf(docs, audience.all(['readerId', '==', readerId], ['broadcasts', '==', true]));
}

async function channelsOf(
  docs: Reader,
  subscriptions: Selection<SubscriptionDoc>,
): Promise<string[]> {
  const channelIds: string[] = [];
  for await (const rows of docs.pages(subscriptions, { limit: 1000 })) {
    channelIds.push(...rows.map(({ data }) => data.channelId));
  }
  return channelIds;
}
