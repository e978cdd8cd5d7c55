import type { CommentSort, Post } from 'hearth/client';
import { useHearthPages, useLive } from 'hearth/react';
import { useState, type ReactNode } from 'react';
import { hearth, isOn } from '../../backend';
import { useSession } from '../../session/session';
import { Paged } from '../../ui/loaded';
import { Section } from '../../ui/screen';
import { Failure } from '../../ui/states';
import { repliers } from '../audiences';
import { RevisionContext, revisionOf, useRefetchAt } from './changes';
import { CommentForm } from './comment-form';
import { keyOf, Thread } from './thread';

export function Comments({ post }: { post: Post }): ReactNode {
  const { id: postId, replies } = post;
  const { me } = useSession();
  const [sort, setSort] = useState<CommentSort>('oldest');
  const threads = useHearthPages(hearth.comments.threads, {
    postId,
    sort,
    includeDeleted: true,
    excludeMuted: true,
  });
  const live = useLive(hearth.watchComments, postId, { limit: 100, excludeMuted: true });
  const revision = revisionOf(post, live.data);
  useRefetchAt(revision, threads);

  // Only the server knows whom the author follows.
  const mayReply =
    post.author.id === me.id ||
    (replies === 'mentioned' ? post.mentions.includes(me.id) : replies !== 'nobody');

  return (
    <Section title="Comments">
      {replies !== 'everyone' && <p className="muted">{repliers[replies]}.</p>}
      {mayReply && (
        <div className="card">
          <CommentForm postId={postId} />
        </div>
      )}
      <select
        className="comment-order"
        aria-label="Order of comments"
        value={sort}
        onChange={({ target }) => {
          setSort(target.value as CommentSort);
        }}
      >
        <option value="oldest">Oldest first</option>
        <option value="newest">Newest first</option>
        {isOn('likes') && <option value="top">Most liked first</option>}
      </select>
      <Failure error={live.error} onRetry={live.refetch} />
      <RevisionContext value={revision}>
        <Paged from={threads} className="card rows" empty="No comments yet.">
          {({ comment, replies: first }) => (
            <Thread
              key={keyOf(comment)}
              post={post}
              comment={comment}
              first={first}
              mayReply={mayReply}
            />
          )}
        </Paged>
      </RevisionContext>
    </Section>
  );
}
