import { shortened } from '../../platform/fields';
import type { Documents } from '../../platform/reader';
import { isoTime } from '../../platform/time';
import { presentPerson } from '../profiles/shared';
import type { Seen } from './access';
import {
  answers,
  voteOf,
  votes,
  type AnswerDoc,
  type Contribution,
  type QuestionDoc,
  type ThreadIds,
} from './collections';
import type { Answer, Question, QuestionSummary } from './contract';
import { questionLimits } from './limits';

type Written = Pick<Answer, 'id' | 'author' | 'hidden' | 'version' | 'createdAt' | 'editedAt'>;

function presentWritten({ id, data, author }: Seen<Contribution>): Written {
  const { hidden, version, createdAt, editedAt } = data;
  const times = { createdAt: isoTime(createdAt), editedAt: editedAt && isoTime(editedAt) };
  return { id, author: presentPerson(author), hidden, version, ...times };
}

export function presentSummary(seen: Seen<QuestionDoc>): QuestionSummary {
  const { group, title, tags, topicIds, difficulty, counts, text } = seen.data;
  return {
    ...presentWritten(seen),
    group,
    title,
    tags,
    topicIds,
    difficulty,
    counts: { score: counts.score, answers: counts.answers },
    solved: counts.accepted > 0,
    preview: shortened(text, questionLimits.previewLength),
  };
}

async function loadViewer(
  docs: Documents,
  viewerId: string,
  ids: ThreadIds,
): Promise<Answer['viewer']> {
  return { vote: (await docs.getIfAny(votes.under(ids), voteOf(viewerId, ids)))?.value ?? 0 };
}

export async function showQuestion(
  docs: Documents,
  viewerId: string,
  seen: Seen<QuestionDoc>,
): Promise<Question> {
  const { id: questionId, data } = seen;
  const answerId = data.acceptedAnswerId;
  const [viewer, accepted] = await Promise.all([
    loadViewer(docs, viewerId, { questionId }),
    answerId === null ? undefined : docs.get(answers.doc({ questionId, answerId })),
  ]);
  const solved = accepted?.hidden === false;
  return {
    ...presentSummary(seen),
    text: data.text,
    viewer,
    solved,
    acceptedAnswerId: solved ? answerId : null,
  };
}

export async function showAnswer(
  docs: Documents,
  viewerId: string,
  questionId: string,
  seen: Seen<AnswerDoc>,
): Promise<Answer> {
  const { text, counts, acceptance } = seen.data;
  const viewer = await loadViewer(docs, viewerId, { questionId, answerId: seen.id });
  return {
    ...presentWritten(seen),
    questionId,
    text,
    counts,
    accepted: acceptance !== null,
    viewer,
  };
}
