// A user puts at most one mark on a thing: a like on a post or a comment, a reaction to a message.
import { cascade, count, derive, type Derivation } from '../../derive';
import {
  Collection,
  idsInPath,
  type Doc,
  type FieldOf,
  type Selection,
} from '../../platform/collection';
import { digest } from '../../platform/digest';
import type { WriteContext } from '../../platform/handler';
import { index, indexAcross, type Index } from '../../platform/indexes';
import type { Dated } from '../../platform/paging';
import { owned, type PersonalData } from '../../platform/personal-data';
import type { Documents } from '../../platform/reader';
import { silenceOf, type Silenced } from '../../platform/server-call';

export interface Mark extends Dated, Silenced {
  userId: string;
}

/**
 * Marks lie either below their thing, as `posts/{postId}/likes/{userId}`, or beside it, as
 * `posts/{postId}/commentLikes/{markId}`, where they can share its parent's trigger. Each holds its
 * thing's id in the field that the thing's pattern names, such as `commentId`.
 */
export class Marks<Data extends Mark, Thing> {
  readonly collection: Collection<Data>;
  private readonly things: Collection<Thing>;
  private readonly idField: keyof Data & string;
  private readonly isBelow: boolean;

  constructor(
    marks: Pick<Collection<Data>, 'all'>,
    { on: things }: { on: Pick<Collection<Thing>, 'all'> },
  ) {
    this.collection = marks as Collection<Data>;
    this.things = things as Collection<Thing>;
    this.idField = this.things.idNames.at(-1) as keyof Data & string;
    this.isBelow = this.collection.pattern.startsWith(`${this.things.pattern}/`);
  }

  doc(thing: Doc<Thing>, userId: string): Doc<Data> {
    const ids = idsInPath(thing.path);
    return this.collection.docAt(
      this.isBelow ? [...ids, userId] : [...ids.slice(0, -1), digest([ids.at(-1), userId])],
    );
  }

  by(userId: string): Selection<Data> {
    return this.collection.all(['userId', '==', userId]);
  }

  /**
   * Puts the caller's mark, or changes it, which keeps its time. The thing is not locked: should it
   * be deleted meanwhile, the engine removes the mark.
   */
  async set(
    { tx, userId, now }: WriteContext,
    thing: Doc<Thing>,
    fields: Omit<Data, keyof Mark>,
  ): Promise<Data> {
    const doc = this.doc(thing, userId);
    const earlier = await tx.peek(doc);
    const createdAt = earlier?.createdAt ?? now;
    const mark = { ...fields, ...silenceOf(earlier), userId, createdAt } as Data;
    if (!earlier || digest(mark) !== digest(earlier)) tx.set(doc, mark);
    return mark;
  }

  /** Takes the caller's mark back, and returns it if there was one. */
  async clear({ tx, userId }: WriteContext, thing: Doc<Thing>): Promise<Data | undefined> {
    const doc = this.doc(thing, userId);
    const earlier = await tx.peek(doc);
    if (earlier) tx.delete(doc);
    return earlier;
  }

  /** Calls that start together share one query, which is billed for the marks that it finds. */
  own(docs: Documents, thing: Doc<Thing>, userId: string): Promise<Data | undefined> {
    return this.isBelow
      ? docs.lookUp(this.by(userId), this.idField, idsInPath(thing.path).at(-1) ?? '')
      : docs.getIfAny(this.collection.all(), this.doc(thing, userId));
  }

  /** Each mark adds to these counters of its thing, and goes with its thing. */
  effects(countersOf?: (mark: Data) => FieldOf<Thing>[]): Derivation[] {
    const { things, collection, idField, isBelow } = this;
    const removal = cascade(things, collection, isBelow ? {} : { via: idField });
    if (!countersOf) return removal;
    const counting = derive(collection, (mark, ids: Record<string, string>) => {
      const thing = things.doc({ ...ids, ...(!isBelow && { [idField]: mark[idField] }) });
      return countersOf(mark).map((field) => count(thing, field));
    });
    return [counting, ...removal];
  }

  /** Other people's marks on the user's things go with those things. */
  get personalData(): PersonalData {
    return owned(this.collection, (userId) => this.by(userId));
  }

  /** For all of the above. */
  get indexes(): Index[] {
    const { collection, idField } = this;
    return [
      indexAcross(collection, 'userId'),
      this.isBelow ? indexAcross(collection, idField, 'userId') : index(collection, idField),
    ];
  }
}
