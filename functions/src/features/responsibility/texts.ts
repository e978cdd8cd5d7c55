// Who wrote each text of a document that several people may edit, and whom it must not reach.
import type { Timestamp } from 'firebase-admin/firestore';
import type { Collection } from '../../platform/collection';
import { digest } from '../../platform/digest';
import { isObject } from '../../platform/json';
import { aboutUser, type PersonalData } from '../../platform/personal-data';
import type { Documents } from '../../platform/reader';
import { isAfter } from '../../platform/time';
import { users } from '../profiles/shared';
import { loadRelationship } from '../relationships/shared';

export interface Writer {
  /** `null` if they are unknown, or their account is deleted. */
  userId: string | null;
  /** `null` if it may have been at any time. */
  at: Timestamp | null;
}

/** The first release stores neither field. */
export interface Signed {
  /** By field. The digest is the text's, so one that an older instance has changed has no record. */
  writers?: Record<string, Writer & { digest: string }>;
  /** So that an account's deletion finds the document. */
  writerIds?: string[];
}

export class SharedTexts<Data extends Signed, Field extends keyof Data & string> {
  private readonly fields: Field[];

  constructor(
    /** What each field holds when it has no text. */
    private readonly blanks: Pick<Data, Field>,
    /** Who answers for a text that has no record. */
    private readonly presumedWriter: (data: Data) => Writer,
  ) {
    this.fields = Object.keys(blanks) as Field[];
  }

  /** Of the texts that are not blank, in the order of the fields. */
  writersOf(data: Data): (Writer & { field: Field })[] {
    return this.fields
      .filter((field) => differ(data[field], this.blanks[field]))
      .map((field) => {
        const record = data.writers?.[field];
        const { userId, at } =
          record?.digest === digestOf(data[field]) ? record : this.presumedWriter(data);
        return { field, userId, at };
      });
  }

  /** Whoever wrote the newest text left the document as it is, so a report is about them. */
  lastWriterOf(data: Data): Writer | undefined {
    const timeOf = ({ at }: Writer): number => at?.toMillis() ?? 0;
    return this.writersOf(data).toSorted((a, b) => timeOf(b) - timeOf(a))[0];
  }

  /** A line of a report's evidence. Or someone who adds a harmless text would be blamed for the rest. */
  disclaimerOf(data: Data): Record<string, Field[]> {
    const last = this.lastWriterOf(data);
    const ofOthers = this.writersOf(data).filter(({ userId }) => userId !== last?.userId);
    return { 'Written by someone else': ofOthers.map(({ field }) => field) };
  }

  /** The record for a new document. */
  signAll(data: Data, { userId, now }: Signer): Signed {
    return recordOf(
      data,
      this.writersOf(data).map(({ field }) => ({ field, userId, at: now })),
    );
  }

  /**
   * The record once `changes` are made. A text that is sent back as it was keeps its writer, unless
   * it was blank in what the signer has `seen`.
   */
  sign(stored: Data, changes: Partial<Data>, { userId, now }: Signer, seen = stored): Signed {
    const isRewritten = (field: Field): boolean =>
      field in changes && [stored, seen].some((data) => differ(data[field], changes[field]));
    const kept = this.writersOf(stored).filter(({ field }) => !isRewritten(field));
    const written = this.fields
      .filter((field) => isRewritten(field) && differ(changes[field], this.blanks[field]))
      .map((field) => ({ field, userId, at: now }));
    return recordOf({ ...stored, ...changes }, [...kept, ...written]);
  }

  /** The record to store with a change of hands, so that the next in charge is not presumed a writer. */
  pin(data: Data): Signed {
    return recordOf(data, this.writersOf(data));
  }

  async hasTextAcrossBlock(docs: Documents, viewerId: string, data: Data): Promise<boolean> {
    const verdicts = this.writersOf(data).map((writer) => crossesBlock(docs, viewerId, writer));
    return (await Promise.all(verdicts)).includes(true);
  }

  /** Blanks what a suspended user wrote, and what was written across a block with the viewer. */
  async asSeenBy(docs: Documents, viewerId: string, data: Data): Promise<Data> {
    const withheld = this.writersOf(data).map(async ({ field, userId, at }) => {
      if (userId === null || userId === viewerId) return [];
      const [user, crosses] = await Promise.all([
        docs.get(users.doc({ userId })),
        crossesBlock(docs, viewerId, { userId, at }),
      ]);
      return crosses || user?.suspended ? [[field, this.blanks[field]] as const] : [];
    });
    return { ...data, ...Object.fromEntries((await Promise.all(withheld)).flat()) };
  }
}

/** A cover stays the same when it gets new links. */
function digestOf(text: unknown): string {
  return digest(isObject(text) ? [text.mediaId, text.alt] : (text ?? null));
}

function differ(one: unknown, other: unknown): boolean {
  return one !== other && digestOf(one) !== digestOf(other);
}

interface Signer {
  userId: string;
  now: Timestamp;
}

function recordOf<Data>(data: Data, writers: (Writer & { field: keyof Data & string })[]): Signed {
  const entries = writers.map(
    ({ field, ...writer }) => [field, { ...writer, digest: digestOf(data[field]) }] as const,
  );
  return {
    writers: Object.fromEntries(entries),
    writerIds: [...new Set(writers.flatMap(({ userId }) => userId ?? []))],
  };
}

/** Whether the two already had their present block when it was written. */
export async function crossesBlock(
  docs: Documents,
  viewerId: string,
  { userId, at }: Writer,
): Promise<boolean> {
  if (userId === null) return false;
  const { mine, theirs } = await loadRelationship(docs, viewerId, userId);
  return [mine, theirs].some(({ blockedAt }) => blockedAt && !(at && isAfter(blockedAt, at)));
}

/** For an export: no read tells who wrote what. */
export function unsigned<Data extends Signed>(data: Data): Data {
  return { ...data, writers: undefined, writerIds: undefined };
}

/**
 * A deleted account's texts stay, without its id. List this after whatever may delete the document,
 * since one commit can't both change and delete it.
 */
export function signaturesIn<Data extends Signed, Pattern extends string>(
  documents: Collection<Data, Pattern>,
): PersonalData {
  return aboutUser<Signed, Pattern>(
    documents,
    (userId) => documents.all(['writerIds', 'array-contains', userId]),
    async (tx, doc, userId) => {
      const signed = await tx.peek(doc);
      if (!signed) return;
      const writers = Object.entries(signed.writers ?? {}).map(
        ([field, one]) => [field, one.userId === userId ? { ...one, userId: null } : one] as const,
      );
      tx.update(doc, {
        writers: Object.fromEntries(writers),
        writerIds: (signed.writerIds ?? []).filter((id) => id !== userId),
      });
    },
  );
}
