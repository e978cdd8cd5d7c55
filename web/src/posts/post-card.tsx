import type { Person, Post } from 'hearth/client';
import { Heart, MessageCircle, Trash2 } from 'lucide-react';
import { useCallback, type ReactNode } from 'react';
import { Link } from 'react-router';
import { hearth, isOn } from '../backend';
import { useLive } from '../data/live';
import type { Source } from '../data/queries';
import { Attachments } from '../media/attachments';
import { pathTo } from '../paths';
import { useSession } from '../session/session';
import { Action } from '../ui/action';
import { counted } from '../ui/counted';
import { Byline, Name } from '../ui/person';
import { Failure } from '../ui/states';
import { UserText } from '../ui/user-text';
import { audiences } from './audiences';
import { PollView } from './poll';

interface Props {
  /** From a listener, which is what shows the outcome of a like or a vote. */
  post: Post;
  repostedBy?: Person | null;
}

export function PostCard({ post, repostedBy }: Props): ReactNode {
  const { me } = useSession();
  const { id: postId, author, counts, visibility, quote } = post;
  const isLiked = post.viewer.like !== null;

  async function remove(): Promise<void> {
    if (confirm('Delete this post?')) await hearth.posts.delete({ postId });
  }

  return (
    <article className="card stack">
      {repostedBy && (
        <p className="muted">
          <Name of={repostedBy} /> reposted
        </p>
      )}
      <Byline
        of={author}
        at={post.createdAt}
        note={visibility === 'public' ? undefined : audiences[visibility]}
      />
      <Behind warning={post.warning}>
        <UserText text={post.text} />
        <Attachments of={post.attachments} />
        {quote && (
          <blockquote>
            <Name of={quote.author} />
            <Behind warning={quote.warning}>
              <UserText text={quote.text} />
              <Attachments of={quote.attachments} />
            </Behind>
          </blockquote>
        )}
        {post.poll && <PollView postId={postId} poll={post.poll} />}
      </Behind>
      <footer className="row wrap post-actions">
        {isOn('likes') && (
          <Action
            className="quiet like"
            aria-label={`Like, ${counted(counts.likes, 'like')}`}
            aria-pressed={isLiked}
            run={() => (isLiked ? hearth.likes.clear({ postId }) : hearth.likes.set({ postId }))}
          >
            <Heart /> {counts.likes}
          </Action>
        )}
        {isOn('comments') && (
          <Link
            className="button quiet"
            to={pathTo.post(postId)}
            aria-label={counted(counts.comments, 'comment')}
          >
            <MessageCircle /> {counts.comments}
          </Link>
        )}
        {author.id === me.id && (
          <Action className="quiet icon at-end" aria-label="Delete post" run={remove}>
            <Trash2 />
          </Action>
        )}
      </footer>
    </article>
  );
}

function Behind({ warning, children }: { warning: string | null; children: ReactNode }): ReactNode {
  if (warning === null) return children;
  return (
    <details>
      <summary dir="auto">{warning}</summary>
      <div className="stack">{children}</div>
    </details>
  );
}

export function useLivePost(postId: string): Source<Post | null> {
  return useLive(useCallback((observer) => hearth.watchPost(postId, observer), [postId]));
}

/** Shows a post from a page at once, and keeps it up to date from then on. */
export function ListedPost({ post }: { post: Post }): ReactNode {
  const { data = post, error, refetch } = useLivePost(post.id);
  if (error) return <Failure error={error} onRetry={refetch} />;
  return data && <PostCard post={data} />;
}
