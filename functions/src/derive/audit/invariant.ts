import type { Collection, Doc, Ids } from '../../platform/collection';
import { valueAt } from '../../platform/json';
import type { Reader } from '../../platform/reader';
import { compare, inspection, type Inspection, type Mend, type Subject } from './inspection';

/**
 * Audits fields that operations keep themselves, such as free seats or a balance. `expectedOf` works
 * them out from other facts, by dotted names. Whatever changes its result must also write the document:
 * that is what makes a repair safe beside live traffic.
 */
export function invariant<Data, Pattern extends string>(
  what: string,
  collection: Collection<Data, Pattern>,
  expectedOf: (docs: Reader, subject: Subject<Data>) => Promise<Record<string, unknown>>,
): Inspection {
  return inspection<Data, Pattern>(what, collection, async function* ({ docs }, { path, data }) {
    const expected = await expectedOf(docs, { path, data });
    const found = Object.keys(expected).map((field) => [field, valueAt(data, field)]);
    const mend: Mend = ({ store }) =>
      store.transact(async (tx) => {
        const current = await tx.peek<Data>({ path });
        const fields = current && (await expectedOf(tx.unlocked, { path, data: current }));
        if (fields && Object.keys(fields).length > 0) tx.update({ path }, fields);
      });
    yield* compare(path, { expected, found: Object.fromEntries(found) as object, mend });
  });
}

/** A document as it should be. Without `data`, it should not exist. */
export interface Expected<Data> {
  doc: Doc<Data>;
  data: Data | undefined;
}

/**
 * Audits a document that operations write together with each fact. Unlike an `entry`, it stays when
 * the fact goes, and is then no longer checked.
 */
export function writtenWith<Data, Pattern extends string, Other extends object>(
  what: string,
  collection: Collection<Data, Pattern>,
  expectedOf: (fact: Data, ids: Ids<Pattern>) => Expected<Other>,
): Inspection {
  return inspection<Data, Pattern>(what, collection, async function* ({ docs }, { path, data }) {
    const ids = collection.idsOf(path);
    const { doc, data: expected } = expectedOf(data, ids);
    const mend: Mend = async ({ store, settle }) => {
      await store.transact(async (tx) => {
        const fact = await tx.get<Data>({ path });
        if (!fact) return;
        const current = expectedOf(fact, ids);
        if (current.data) tx.set(current.doc, current.data);
        else tx.delete(current.doc);
      });
      await settle(doc.path);
    };
    yield* compare(doc.path, { expected, found: await docs.get(doc), mend });
  });
}
