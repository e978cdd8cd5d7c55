import type { CommentThread, Post } from 'hearth/client';
import { useHearthPages } from 'hearth/react';
import { use, useRef, useState, type ReactNode } from 'react';
import { hearth } from '../../backend';
import { Failure, Loading } from '../../ui/states';
import { RevisionContext, useRefetchAt } from './changes';
import { CommentForm } from './comment-form';
import { CommentView } from './comment-view';

interface Props {
  post: Post;
  comment: CommentThread['comment'];
  /** The replies that came with a top-level comment. */
  first?: CommentThread['replies'];
  mayReply: boolean;
}

/** A comment of mine changes its id when the server confirms it. */
export function keyOf({ id, key }: { id: string; key?: string }): string {
  return key ?? id;
}

/** A comment and its replies, each of which is a thread too. */
export function Thread({ post, comment, first, mayReply }: Props): ReactNode {
  const isDeleted = 'deleted' in comment;
  // A deleted comment is there only for its replies.
  const [isOpen, setOpen] = useState(isDeleted && !first);
  const [isReplying, setReplying] = useState(false);
  const replyButton = useRef<HTMLButtonElement>(null);
  const all = useHearthPages(
    hearth.comments.list,
    { postId: post.id, parentId: comment.id, includeDeleted: true, excludeMuted: true },
    { enabled: isOpen },
  );
  useRefetchAt(use(RevisionContext), all);

  const replies = (isOpen ? all.data : undefined) ?? first?.items ?? [];
  const hasUnopened = first ? first.cursor !== null : isDeleted || comment.counts.replies > 0;

  return (
    <div className="stack">
      {isDeleted ? (
        <p className="muted">This comment was deleted.</p>
      ) : (
        <CommentView post={post} comment={comment}>
          {mayReply && (
            <button
              ref={replyButton}
              type="button"
              className="quiet"
              aria-expanded={isReplying}
              onClick={() => {
                setOpen(true);
                setReplying(!isReplying);
              }}
            >
              Reply
            </button>
          )}
        </CommentView>
      )}
      <div className="stack replies">
        {replies.map((reply) => (
          <Thread key={keyOf(reply)} post={post} comment={reply} mayReply={mayReply} />
        ))}
        {all.isLoading && hasUnopened && <Loading />}
        {(isOpen ? all.hasNextPage : hasUnopened) && (
          <button
            type="button"
            className="quiet"
            onClick={() => {
              if (isOpen) void all.fetchNextPage();
              setOpen(true);
            }}
          >
            {replies.length > 0 ? 'Show more replies' : 'Show replies'}
          </button>
        )}
        <Failure error={all.error} onRetry={all.refetch} />
        {isReplying && !isDeleted && (
          <CommentForm
            postId={post.id}
            parentId={comment.id}
            onSent={() => {
              setReplying(false);
              replyButton.current?.focus();
            }}
          />
        )}
      </div>
    </div>
  );
}
