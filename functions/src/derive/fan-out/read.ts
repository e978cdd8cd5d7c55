// Reads an inbox, together with the items that were never delivered or have been trimmed.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Filter } from '../../platform/collection';
import type { Position } from '../../platform/cursor';
import { newestOf, notBefore, type Source } from '../../platform/newest-of';
import { newestFirst } from '../../platform/paging';
import { inShares, valuesPerFilter, type Scan } from '../../platform/query';
import { positionOf, readingOn } from '../../platform/read-on';
import type { Reader, Row } from '../../platform/reader';
import type { Store } from '../../platform/store';
import { allChannels, broadcastingChannels } from './channels';
import type { Item, Parts, ReaderDoc } from './model';
import { forTypes, isAboveHorizon, needsVisitRecorded, recordVisit } from './readers';

interface Stretch {
  after?: Position | undefined;
  limit: number;
}

const orderBy: Scan<Item>['orderBy'] = ['createdAt', 'desc'];

/** One visit of a reader. All that it finds is of one moment, so nothing is read for it twice. */
export class InboxVisit<Data extends Item> {
  /** The horizon must describe the very entries that are read, whatever a trim does meanwhile. */
  private readonly docs: Reader;
  private state: Promise<ReaderDoc | undefined> | undefined;
  private broadcasting: Promise<string[]> | undefined;
  private everything: Promise<string[]> | undefined;
  private hasFetched = false;
  private readonly ofTypes: Filter<Item>[];
  private readonly channelsPerQuery: number;

  constructor(
    private readonly store: Store,
    private readonly parts: Parts,
    private readonly readerId: string,
    private readonly now: Timestamp,
    private readonly types?: string[],
  ) {
    this.docs = store.atOneMoment();
    this.ofTypes = types ? [['type', 'in', types]] : [];
    this.channelsPerQuery = Math.floor(valuesPerFilter / (types?.length ?? 1));
  }

  /** The newest items after a position, each once. */
  readonly find = readingOn((stretch) => this.fetch(stretch) as Promise<Row<Data>[]>);

  /** The reader's tags. Finding items reads the same document, so they cost nothing more. */
  async tags(): Promise<string[]> {
    return (await this.loadReader())?.tags ?? [];
  }

  private loadReader(): Promise<ReaderDoc | undefined> {
    return (this.state ??= this.docs.get(this.parts.readers.docAt([this.readerId])));
  }

  private async fetch({ after, limit }: Stretch): Promise<Row<Item>[]> {
    const stretch = { after, limit };
    const doc = this.parts.readers.docAt([this.readerId]);
    const isFirst = !this.hasFetched;
    this.hasFetched = true;
    const reader = await this.loadReader();
    const [rows] = await Promise.all([
      this.findItems(stretch, reader && this.types ? forTypes(reader, this.types) : reader),
      isFirst && needsVisitRecorded(reader, this.now) && recordVisit(this.store, doc, this.now),
    ]);
    return rows;
  }

  private async findItems(stretch: Stretch, reader: ReaderDoc | undefined): Promise<Row<Item>[]> {
    const { docs, parts, readerId } = this;
    const { after, limit } = stretch;
    const everything = (): Promise<string[]> =>
      (this.everything ??= allChannels(docs, parts, readerId));
    const isActive = (reader?.status ?? 'active') === 'active';
    const startsComplete = isActive && (!after || isAboveHorizon(after.value, reader));

    const [stored, channelIds] = await Promise.all([
      docs.find<Item>(parts.inbox.underAt([readerId], ...this.ofTypes), { ...stretch, orderBy }),
      startsComplete
        ? (this.broadcasting ??= broadcastingChannels(docs, parts, readerId))
        : everything(),
    ]);
    const rows = await this.mergeIn(stored, channelIds, stretch);
    if (!startsComplete) return rows;

    const complete = rows.filter(({ data }) => isAboveHorizon(data.createdAt, reader));
    if (complete.length >= limit || !reader?.horizon) return complete;
    const last = complete.at(-1);
    const rest = {
      after: last ? positionOf(last) : after,
      limit: limit - complete.length,
    };
    const older = await this.mergeIn(rows.slice(complete.length, limit), await everything(), rest);
    return [...complete, ...older];
  }

  /** Gives all that lies above the point where either side was cut off: `limit` items, or more. */
  private async mergeIn(
    rows: Row<Item>[],
    channelIds: string[],
    stretch: Stretch,
  ): Promise<Row<Item>[]> {
    const { limit } = stretch;
    const sources = inShares(channelIds, this.channelsPerQuery).map((some) =>
      this.outboxesOf(some),
    );
    const pulled = await newestOf(sources, { ...stretch, floor: rows[limit - 1]?.data.createdAt });
    const asEntries = pulled.map((row) => ({
      ...row,
      path: this.parts.inbox.docAt([this.readerId, row.id]).path,
    }));
    const cutOffs = [rows[limit - 1], pulled[limit - 1]].filter((row) => row !== undefined);
    return [...new Map([...asEntries, ...rows].map((row) => [row.id, row])).values()]
      .filter((row) => cutOffs.every((cutOff) => newestFirst(row, cutOff) <= 0))
      .sort(newestFirst);
  }

  /**
   * With a floor, the second sort field counts as a second range field, so Firestore bills a read per
   * 1,000 index entries. The index has this very order, so each channel gives at most a page of them.
   */
  private outboxesOf(channelIds: string[]): Source<Item> {
    return ({ floor, ...stretch }) =>
      this.docs.find(
        this.parts.outbox.all(
          ['via.channel', 'in', channelIds],
          ...this.ofTypes,
          ...notBefore(floor),
        ),
        {
          ...stretch,
          orderBy,
          idField: 'via.item',
        },
      );
  }
}
