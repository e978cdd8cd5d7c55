import type { QuotedPost, Post } from 'hearth/client';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { isOn } from '../backend';
import { Attachments } from '../media/attachments';
import { pathTo } from '../paths';
import { Name } from '../ui/person';
import { UserText } from '../ui/user-text';
import { PollView } from './poll';

/** What a post says, behind its warning if it has one. */
export function PostBody({ post }: { post: Post }): ReactNode {
  const takesVotes = isOn('polls') && !post.draft;
  return (
    <Behind warning={post.warning}>
      <UserText of={post} />
      <Attachments of={post.attachments} />
      {post.quoteOf !== null && <Quote post={post.quote} />}
      {post.poll && takesVotes && <PollView postId={post.id} poll={post.poll} />}
      {post.poll && !takesVotes && (
        <p className="muted">
          Poll: <bdi>{post.poll.options.join(' · ')}</bdi>
        </p>
      )}
    </Behind>
  );
}

export function Quote({ post }: { post: QuotedPost | null }): ReactNode {
  if (!post)
    return (
      <blockquote className="muted">The quoted post is gone, or is not for you to see.</blockquote>
    );
  return (
    <blockquote>
      <p className="dotted">
        <span>
          <Name of={post.author} />
        </span>
        <Link className="muted" to={pathTo.post(post.id)}>
          Open the quoted post
        </Link>
      </p>
      <Behind warning={post.warning}>
        <UserText of={post} />
        <Attachments of={post.attachments} />
      </Behind>
    </blockquote>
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
