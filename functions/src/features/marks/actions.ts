import { actionsFrom, asSoleAction, type SubjectIds } from '../../offers/actions';
import { digest } from '../../platform/digest';
import type { Offer } from '../../platform/offer';
import type { Mark, Marks } from './marks';

/** What a mark is on, whose that is, and what a reader must be able to see. */
interface Marked extends Partial<SubjectIds> {
  id: string;
  ownerId: string;
}

interface MarkAction<Data> {
  /** Its type of activity, or `null` if only the owner hears of it. */
  type: string | null;
  notifies: string;
  /** See `SoleAction`. */
  isSole?: boolean;
  on: (mark: Data) => Marked;
}

/** Each mark is an action. Those on one thing make one notification for its owner. */
export function actionsFromMarks<Data extends Mark, Thing>(
  marks: Marks<Data, Thing>,
  { type, notifies, isSole, on }: MarkAction<Data>,
): Offer {
  const name = type ?? notifies;
  const source = actionsFrom(marks.collection, (mark) => {
    const { id, ownerId, ...subjects } = on(mark);
    return [
      {
        id: digest([name, id, mark.userId]),
        type,
        actorId: mark.userId,
        createdAt: mark.createdAt,
        ...subjects,
        notices: [{ userId: ownerId, type: notifies, about: id }],
      },
    ];
  });
  return isSole ? asSoleAction(source, { type: name, notifies }) : source;
}
