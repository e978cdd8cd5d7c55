import { findCarried } from '../../derive';
import type { SoleAction } from '../../offers/actions';
import { mayHoldReleasedData } from '../../platform/format';
import { newestOf, notBefore, type Range, type Source } from '../../platform/newest-of';
import type { Offering } from '../../platform/offer';
import { perFilter } from '../../platform/query';
import type { Reader, Row } from '../../platform/reader';
import { actionEntries, type ActionEntry } from './collections';
import { soleActionsIn } from './sources';

/** A stream's key, and the one type of action or notice in it, if it has but one. */
export interface Stream extends Partial<SoleAction> {
  key: string;
}

/** The newest actions in any of the streams. One query takes only 30 of those. */
export function findActions(
  docs: Reader,
  { features, streams }: { features: Offering; streams: Stream[] },
  range: Range,
): Promise<Row<ActionEntry>[]> {
  const soleActions = soleActionsIn(features);
  const isSole = ({ type, notifies }: Stream): boolean =>
    soleActions.some((sole) => sole.type === type || sole.notifies === notifies);
  const isMixed = ({ type, notifies }: Stream): boolean =>
    soleActions.length > 0 && (type ?? notifies) === undefined;

  const sourcesOf = (some: Stream[], find: typeof findCarried): Source<ActionEntry>[] =>
    perFilter(some.map(({ key }) => key)).map(
      (keys) =>
        ({ floor, ...scan }) =>
          find(
            docs,
            actionEntries.all(['streams', 'array-contains-any', keys], ...notBefore(floor)),
            {
              ...scan,
              orderBy: ['createdAt', 'desc'],
            },
          ),
    );
  // The first release stored a document for every action.
  const inDocuments = streams.filter((one) => !isSole(one) || mayHoldReleasedData(docs));
  const onReceipts = streams.filter((one) => isSole(one) || isMixed(one));
  return newestOf(
    [
      ...sourcesOf(inDocuments, (reader, ...query) => reader.find(...query)),
      ...sourcesOf(onReceipts, findCarried),
    ],
    range,
  );
}
