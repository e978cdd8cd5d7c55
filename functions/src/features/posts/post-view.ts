// A post as one viewer gets it: the load and present stages of every list of posts.
import { presentContent } from '../../offers/content-types';
import type { Viewer } from '../../platform/feature-set';
import type { Documents, Reader } from '../../platform/reader';
import { isoTime } from '../../platform/time';
import { loadOfferedGroup } from '../groups/shared';
import {
  isPublicAccount,
  loadStanding,
  presentPerson,
  requireOwnProfile,
  type Standing,
} from '../profiles/shared';
import { mayRead } from './access';
import {
  noCounts,
  posts,
  type DraftDoc,
  type PostDoc,
  type PostRef,
  type Writing,
} from './collections';
import type { Post, QuotedPost } from './contract';
import { presentLikeCounts } from './like-kinds';
import { readablePart } from './readable-part';
import { presentReference, visibleReferences } from './references';
import { loadSpans } from './spans';
import { loadMarks, unmarked } from './viewer-marks';

interface Shown {
  id: string;
  post: Writing &
    Pick<PostDoc, 'author' | 'group' | 'hiddenFrom' | 'held' | 'pinnedIn' | keyof typeof noCounts>;
  /** Those of the post's references that the viewer may see. */
  about: Writing['about'];
  spans: Post['spans'];
  viewer: Post['viewer'];
  quote?: Shown | undefined;
}

export interface PostView extends Shown {
  post: PostDoc;
  author: Standing;
  quote?: PostView | undefined;
}

/** What the caller knows already, and so need not wait for. */
interface Known {
  post?: PostDoc;
  quoted?: PostRef | undefined;
  /** For a list whose authors are mostly not strangers. */
  loadAuthor?: typeof loadStanding;
}

/** `undefined` if the post is gone, or hidden from the viewer. */
export async function loadPostView(
  docs: Documents,
  viewer: Viewer,
  ref: PostRef,
  { post, quoted = post && quotedBy(post), loadAuthor }: Known = {},
): Promise<PostView | undefined> {
  const [view, quote] = await Promise.all([
    loadAlone(docs, viewer, ref, { post, loadAuthor }),
    quoted && loadAlone(docs, viewer, quoted),
  ]);
  return view && { ...view, quote: quoted ? quote : await loadQuote(docs, viewer, view.post) };
}

export function quotedBy({ quoteOf, quotedAuthorId }: Writing): PostRef | undefined {
  return quoteOf && quotedAuthorId ? { postId: quoteOf, authorId: quotedAuthorId } : undefined;
}

export async function loadQuote(
  docs: Documents,
  viewer: Viewer,
  writing: Writing,
): Promise<PostView | undefined> {
  const quoted = quotedBy(writing);
  return quoted && loadAlone(docs, viewer, quoted);
}

async function loadAlone(
  docs: Documents,
  viewer: Viewer,
  { postId, authorId }: PostRef,
  { post: known, loadAuthor = loadStanding }: Known = {},
): Promise<PostView | undefined> {
  const [post, author, marks] = await Promise.all([
    known ?? docs.get(posts.doc({ postId })),
    loadAuthor(docs, viewer.userId, authorId),
    loadMarks(docs, viewer, postId),
  ]);
  if (post?.authorId !== authorId || !author) return undefined;
  if (!(await mayRead(docs, viewer.userId, post, author))) return undefined;
  const [about, spans] = await Promise.all([
    visibleReferences(docs, viewer, post),
    loadSpans(docs, post),
  ]);
  return { id: postId, post, author, about, spans, viewer: marks };
}

/** A stored post as the result of a write. */
export async function showPost(
  docs: Reader,
  caller: Viewer,
  id: string,
  stored: PostDoc,
): Promise<Post> {
  const post = await readablePart(docs, caller.userId, stored);
  const [viewer, quote, about, spans] = await Promise.all([
    loadMarks(docs, caller, id),
    loadQuote(docs, caller, post),
    visibleReferences(docs, caller, post),
    loadSpans(docs, post),
  ]);
  return presentPost({ id, post, about, spans, viewer, quote });
}

/** A draft looks as it would if it were published now. */
export async function showDraft(
  docs: Reader,
  viewer: Viewer,
  { id, draft }: { id: string; draft: DraftDoc },
): Promise<Post> {
  const authorId = viewer.userId;
  const [user, quote, place, spans] = await Promise.all([
    requireOwnProfile(docs, authorId),
    loadQuote(docs, viewer, draft),
    draft.groupId === null ? undefined : loadOfferedGroup(docs, authorId, draft.groupId),
    loadSpans(docs, draft),
  ]);
  const author = presentPerson({ id: authorId, user });
  const group = place ? { id: place.id, name: place.group.name } : null;
  const post = { ...draft, ...noCounts, author, group, hiddenFrom: null };
  const { publishAt, publishFailure: failure, heldFor } = draft;
  return {
    ...presentPost({ id, post, about: draft.about, spans, viewer: unmarked, quote }),
    draft: true,
    publishAt: publishAt ? isoTime(publishAt) : null,
    publishFailure: failure ? { ...failure, at: isoTime(failure.at) } : null,
    held: heldFor !== undefined,
  };
}

export function presentPost(shown: Shown): Post {
  return { ...presentAlone(shown), quote: shown.quote ? presentAlone(shown.quote) : null };
}

export function presentPoll({
  poll,
  pollTotals,
}: Pick<PostDoc, 'poll' | 'pollTotals'>): Post['poll'] {
  if (!poll) return null;
  const totals = poll.options.map((_, at) => pollTotals[at] ?? 0);
  return { ...poll, totals, voters: pollTotals.voters ?? 0 };
}

function presentAlone({ id, post, about = [], spans, viewer }: Shown): QuotedPost {
  return {
    id,
    author: post.author,
    text: post.text,
    warning: post.warning ?? null,
    ...presentContent(post),
    visibility: post.visibility,
    replies: post.replies ?? 'everyone',
    attachments: post.attachments,
    tags: post.tags,
    mentions: post.mentions,
    links: post.links,
    spans,
    about: about.map(presentReference),
    location: post.location,
    quoteOf: post.quoteOf,
    group: post.group,
    poll: presentPoll(post),
    counts: post.counts,
    likesByKind: presentLikeCounts(post.likesByKind),
    draft: false,
    publishAt: null,
    publishFailure: null,
    hidden: post.hiddenFrom !== null,
    held: post.hiddenFrom !== null && post.held === true,
    pinned: Boolean(post.pinnedIn),
    viewer,
    version: post.version,
    createdAt: isoTime(post.createdAt),
    editedAt: post.editedAt && isoTime(post.editedAt),
  };
}

/** My own quote of them stays. */
export function quotesMuted({ author, quote }: PostView): boolean {
  return quote ? !author.isSelf && quote.author.isMuted : false;
}

/** For lists of what is public: it leaves out private accounts, and whom the viewer has muted. */
export async function loadPublicPost(
  docs: Documents,
  viewer: Viewer,
  ref: PostRef,
  post?: PostDoc,
): Promise<PostView | undefined> {
  const [view, isPublic] = await Promise.all([
    loadPostView(docs, viewer, ref, { post }),
    isPublicAccount(docs, ref.authorId),
  ]);
  if (view?.post.visibility !== 'public' || !isPublic || view.author.isMuted) return undefined;
  return quotesMuted(view) ? undefined : view;
}
