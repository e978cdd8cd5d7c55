// Who may see a question or an answer.
import type { Hiding } from '../../offers/reportable';
import type { Documents } from '../../platform/reader';
import type { Transaction } from '../../platform/transaction';
import { allows, loadGroup, type GroupView } from '../groups/shared';
import { loadVisibleUser, type VisibleUser } from '../profiles/shared';
import {
  answers,
  contributionAt,
  questions,
  type AnswerDoc,
  type Contribution,
  type QuestionDoc,
  type ThreadIds,
} from './collections';
import { answerHidden, answerNotFound, questionHidden, questionNotFound } from './contract';

export interface Seen<Data> {
  id: string;
  data: Data;
  author: VisibleUser;
}

export interface QuestionView extends Seen<QuestionDoc> {
  place: GroupView;
}

/** Given that the viewer may read its group. */
export async function ifSeen<Data extends Contribution>(
  docs: Documents,
  viewerId: string,
  { id, data }: { id: string; data: Data | undefined },
): Promise<Seen<Data> | undefined> {
  if (!data || (data.hidden && data.authorId !== viewerId)) return undefined;
  const author = await loadVisibleUser(docs, viewerId, data.authorId);
  return author && { id, data, author };
}

export async function loadQuestion(
  docs: Documents,
  viewerId: string,
  questionId: string,
): Promise<QuestionView | undefined> {
  const data = await docs.get(questions.doc({ questionId }));
  return ifReadable(docs, viewerId, { id: questionId, data });
}

/** `loadQuestion` for one that has been read already. */
export async function ifReadable(
  docs: Documents,
  viewerId: string,
  { id, data }: { id: string; data: QuestionDoc | undefined },
): Promise<QuestionView | undefined> {
  const [seen, place] = await Promise.all([
    ifSeen(docs, viewerId, { id, data }),
    data && loadGroup(docs, viewerId, data.groupId),
  ]);
  return seen && place && allows(place, 'read') ? { ...seen, place } : undefined;
}

/** By the group itself: the question's `groupIsOpen` follows it only shortly after. */
export function isPublic({ place, data }: QuestionView): boolean {
  return place.group.access === 'open' && !data.hidden;
}

export async function requireQuestion(
  docs: Documents,
  viewerId: string,
  questionId: string,
): Promise<QuestionView> {
  const view = await loadQuestion(docs, viewerId, questionId);
  if (!view) throw questionNotFound();
  return view;
}

/** `target` is the answer if one is named, and otherwise the question. */
export async function requireThread(
  docs: Documents,
  viewerId: string,
  { questionId, answerId }: ThreadIds,
): Promise<{ question: QuestionView; answer?: Seen<AnswerDoc>; target: Seen<Contribution> }> {
  const question = await requireQuestion(docs, viewerId, questionId);
  if (!answerId) return { question, target: question };

  const data = await docs.get(answers.doc({ questionId, answerId }));
  const answer = await ifSeen(docs, viewerId, { id: answerId, data });
  if (!answer) throw answerNotFound();
  return { question, answer, target: answer };
}

/** Its author still sees what is hidden, and may delete it, but it stays as the moderator found it. */
export function requireUnhidden(question: Seen<QuestionDoc>, answer?: Seen<AnswerDoc>): void {
  if (question.data.hidden) throw questionHidden();
  if (answer?.data.hidden) throw answerHidden();
}

export async function setContributionHidden(
  tx: Transaction,
  ids: ThreadIds,
  hidden: boolean,
): Promise<Hiding> {
  const found = await tx.peek(contributionAt(ids));
  if (!found) throw ids.answerId ? answerNotFound() : questionNotFound();
  const isChanged = found.hidden !== hidden;
  if (isChanged) tx.update(contributionAt(ids), { hidden });
  return { ownerId: found.authorId, isChanged };
}
