// The questions of all open groups. It queries the questions themselves, which have had all these
// fields since the first release. Keys in `questionIndex` would be missing until a repair.
import { invariant } from '../../derive';
import type { Filter } from '../../platform/collection';
import type { Page } from '../../platform/contract';
import { invalidField } from '../../platform/errors';
import { readPage, type PageRequest } from '../../platform/paging';
import type { Reader } from '../../platform/reader';
import { respeltTags, storedSpellingsOfTag } from '../../text/tags';
import { isMuting } from '../relationships/shared';
import { ifReadable, isPublic } from './access';
import { questions, type QuestionDoc } from './collections';
import type { QuestionSummary } from './contract';
import type { ListFilter, ListOptions } from './lists';
import { presentSummary } from './present';

export function readPublicList(
  reader: Reader,
  viewerId: string,
  { topicId, difficulty, tag, unanswered, sort, excludeMuted }: ListFilter & ListOptions,
  page: PageRequest,
): Promise<Page<QuestionSummary>> {
  if (topicId) throw invalidField(['topicId'], 'needs a groupId, since a topic belongs to a group');
  const filters: Filter<QuestionDoc>[] = [['groupIsOpen', '==', true]];
  if (difficulty) filters.push(['difficulty', '==', difficulty]);
  if (tag) filters.push(['tags', 'array-contains-any', storedSpellingsOfTag(tag)]);
  if (unanswered) filters.push(['counts.answers', '==', 0]);

  return readPage(reader, page, {
    rows: questions.all(...filters),
    ...(sort === 'score' && { rankField: 'counts.score' }),
    selectsByContent: Boolean(tag ?? difficulty),
    load: (row, docs) => ifReadable(docs, viewerId, row),
    filter: (view) => isPublic(view) && !(excludeMuted && isMuting(view.author.relationship)),
    present: presentSummary,
  });
}

/** The first release stored spellings that the query can't all guess. */
export const tagsArePlain = invariant('tags', questions, (_docs, { data: { tags } }) =>
  Promise.resolve({ tags: respeltTags(tags) }),
);
