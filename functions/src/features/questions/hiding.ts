// Tells answers and votes that what they belong to is hidden, so that they stop counting. Neither
// locks its parent, so this works from both ends: a hiding finds them, and a new one checks.
import {
  defineJob,
  derive,
  inspection,
  isCreation,
  onDocumentChange,
  progressAfter,
  scanFrom,
  type Effect,
  type Finding,
} from '../../derive';
import type { Collection, Doc, Selection } from '../../platform/collection';
import type { Documents } from '../../platform/reader';
import type { Store } from '../../platform/store';
import { answers, questions, votes, type Dependent } from './collections';
import { questionLimits } from './limits';

/** An answer or a vote. Only a vote on an answer has the id. */
type Child = Dependent & { answerId?: string | null };

async function isStale(docs: Documents, path: string, child: Child): Promise<boolean> {
  const { questionId } = questions.idsOf(path);
  const { answerId, parentHidden = false } = child;
  const parents = await Promise.all([
    docs.get(questions.doc({ questionId })),
    answerId ? docs.get(answers.doc({ questionId, answerId })) : undefined,
  ]);
  return parents.some((parent) => parent?.hidden) !== parentHidden;
}

export const tellChildren = defineJob(
  'followHiding',
  async (context, { children }: { children: Selection<Child>; hidden: boolean }) => {
    const { tx } = context;
    const limit = Math.min(context.pageSize, questionLimits.hiddenPerPage);
    const rows = await tx.unlocked.find(children, {
      ...scanFrom(context),
      limit,
      fields: ['answerId', 'parentHidden'],
    });
    await Promise.all(
      rows.map(async ({ path, data }) => {
        if (await isStale(tx, path, data))
          tx.update<Child>({ path }, { parentHidden: !data.parentHidden });
      }),
    );
    return progressAfter(rows, limit);
  },
);

/** Runs when the parent is hidden, and again when it no longer is. */
function whileHidden(which: string, children: Selection<Child>): Effect {
  const effect = (hidden: boolean): ReturnType<typeof tellChildren.effect> =>
    tellChildren.effect({ children, hidden }, which);
  return { ...effect(true), undo: effect(false).run };
}

export const hidingEffects = [
  derive(questions, ({ hidden }, ids) =>
    hidden
      ? [whileHidden('answers', answers.under(ids)), whileHidden('votes', votes.under(ids))]
      : [],
  ),
  derive(answers, ({ hidden }, ids) =>
    hidden ? [whileHidden('votes', votes.under(ids, ['answerId', '==', ids.answerId]))] : [],
  ),
];

async function catchUp(store: Store, doc: Doc<Child>): Promise<void> {
  // Nearly always all is well, and then nothing is locked.
  const seen = await store.get(doc);
  if (!seen || !(await isStale(store, doc.path, seen))) return;
  await store.transact(async (tx) => {
    const child = await tx.peek(doc);
    if (child && (await isStale(tx, doc.path, child)))
      tx.update(doc, { parentHidden: !child.parentHidden });
  });
}

export const hidingReactions = [
  onDocumentChange(answers, isCreation, ({ store }, ids) => catchUp(store, answers.doc(ids))),
  onDocumentChange(
    votes,
    // A changed vote is written anew.
    (before, after) => after !== undefined && after.alias !== before?.alias,
    ({ store }, ids) => catchUp(store, votes.doc(ids)),
  ),
];

export const hidingInspections = ([answers, votes] as Collection<Child>[]).map((children) =>
  inspection('hidings', children, async function* ({ docs }, child): AsyncGenerator<Finding> {
    const { path, data } = child;
    if (!(await isStale(docs, path, data))) return;
    const found = data.parentHidden ?? false;
    const difference = { path, field: 'parentHidden', expected: !found, found };
    yield { ...difference, kind: 'wrong', mend: ({ store }) => catchUp(store, { path }) };
  }),
);
