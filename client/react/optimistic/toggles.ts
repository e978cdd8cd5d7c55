// Each kind of mark: where it shows, and what it counts towards.
import { read, type Node } from './copies';

/** A thing's id, and a path in it. */
export type Field = [id: string, path: string];

/** What one call does to a mark. */
export interface Toggle<Mark = unknown> {
  field: Field;
  to: Mark;
  /** The earlier mark, if no copy says. */
  assumed: Mark;
  /** What a mark adds to which counts. */
  counts?(mark: Mark): [Field, number][];
  /** The mark as it was stored, where the server has a say in it. */
  stored?(result: Node): Mark;
}

interface Context {
  userId: string;
  /** The value in the latest copy. */
  find: (field: Field) => unknown;
}

type Input = Node & Record<'postId' | 'commentId' | 'messageId' | 'questionId' | 'userId', string>;
type Declaration = (input: Input, context: Context) => Toggle;

const one = (...fields: Field[]): [Field, number][] => fields.map((field) => [field, 1]);

function flag(id: string, name: string, to: boolean, count?: string): Toggle<boolean> {
  return {
    field: [id, `viewer.${name}`],
    to,
    assumed: !to,
    counts: (isSet) => (isSet && count ? one([id, `counts.${count}`]) : []),
  };
}

function like(id: string, to: string | null): Toggle<string | null> {
  return {
    field: [id, 'viewer.like'],
    to,
    assumed: null,
    counts: (kind) => (kind ? one([id, 'counts.likes'], [id, `likesByKind.${kind}`]) : []),
    stored: ({ kind }) => kind as string | null,
  };
}

/** Only the server knows its default kind. A post's counts list the kinds, mostly in their order. */
function firstKind(counts: unknown): string {
  return read(counts, 'like') === undefined ? (Object.keys(counts ?? {})[0] ?? 'like') : 'like';
}

function follow(id: string, to: boolean, { userId }: Context): Toggle<boolean> {
  return {
    field: [`relation:${id}`, 'following'],
    to,
    assumed: !to,
    counts: (follows) =>
      follows ? one([id, 'counts.followers'], [userId, 'counts.following']) : [],
    stored: ({ following }) => following as boolean,
  };
}

function request(id: string, to: boolean): Toggle<boolean> {
  return {
    field: [`relation:${id}`, 'followRequestSent'],
    to,
    assumed: false,
    stored: ({ followRequestSent }) => followRequestSent as boolean,
  };
}

function ballot(postId: string, choices: number[]): Toggle<number[]> {
  const results = `results:${postId}`;
  return {
    field: [results, 'choices'],
    to: [...new Set(choices)].sort((a, b) => a - b),
    assumed: [],
    counts: (chosen) =>
      [...chosen.map((at) => `totals.${at}`), ...(chosen.length > 0 ? ['voters'] : [])].flatMap(
        (path) => one([results, path], [postId, `poll.${path}`]),
      ),
  };
}

function vote(id: string, to: number): Toggle<number> {
  return {
    field: [id, 'viewer.vote'],
    to,
    assumed: 0,
    counts: (by) => [[[id, 'counts.score'], by]],
  };
}

function reaction(id: string, to: string | null): Toggle<string | null> {
  return {
    field: [id, 'viewer.reaction'],
    to,
    assumed: null,
    counts: (emoji) => (emoji ? one([id, `reactions.${emoji}`]) : []),
    stored: (message) => read(message, 'viewer.reaction') as string | null,
  };
}

/** It counts once the server has answered, which is when the comment drops out. */
const commentDeletion: Declaration = ({ postId, commentId, keepReplies }, { find }) => {
  const own = find([commentId, 'hidden']) ? 0 : 1;
  const replies = keepReplies ? 0 : Number(find([commentId, 'counts.replies']) ?? 0);
  const parentId = String(find([commentId, 'parentId']));
  return {
    field: [commentId, 'isDeleted'],
    to: 0,
    assumed: 0,
    counts: (times) => [
      [[postId, 'counts.comments'], -Number(times) * (own + replies)],
      [[parentId, 'counts.replies'], -Number(times) * own],
    ],
    stored: () => 1,
  };
};

/** By operation. Calls whose first toggles share a field are sent in order. */
export const toggles: Record<string, Declaration[] | undefined> = {
  'likes.set': [
    ({ postId, kind }, { find }) =>
      like(postId, (kind as string | undefined) ?? firstKind(find([postId, 'likesByKind']))),
  ],
  'likes.clear': [({ postId }) => like(postId, null)],
  'reposts.set': [({ postId }) => flag(postId, 'reposted', true, 'reposts')],
  'reposts.clear': [({ postId }) => flag(postId, 'reposted', false, 'reposts')],
  'bookmarks.set': [({ postId }) => flag(postId, 'bookmarked', true)],
  'bookmarks.clear': [({ postId }) => flag(postId, 'bookmarked', false)],
  'comments.like': [({ commentId }) => flag(commentId, 'liked', true, 'likes')],
  'comments.unlike': [({ commentId }) => flag(commentId, 'liked', false, 'likes')],
  'comments.delete': [commentDeletion],
  'graph.follow': [
    ({ userId }, context) => ({
      ...follow(userId, !mustAsk(userId, context), context),
      assumed: false,
    }),
    ({ userId }, context) => request(userId, mustAsk(userId, context)),
  ],
  'graph.unfollow': [
    ({ userId }, context) => follow(userId, false, context),
    ({ userId }) => request(userId, false),
  ],
  'polls.vote': [
    ({ postId, choices }) => ballot(postId, Array.isArray(choices) ? (choices as number[]) : []),
  ],
  'questions.vote': [
    ({ questionId, answerId, value }) =>
      vote((answerId as string | undefined) ?? questionId, Number(value) || 0),
  ],
  'messages.react': [({ messageId, emoji }) => reaction(messageId, emoji as string | null)],
};

function mustAsk(id: string, { find }: Context): boolean {
  return find([id, 'private']) === true && !find([`relation:${id}`, 'following']);
}
