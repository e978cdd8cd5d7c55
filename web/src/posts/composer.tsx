import type { Post } from 'hearth/client';
import { useHearthMutation } from 'hearth/react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { hearth } from '../backend';
import { PostForm } from './composer/post-form';
import { asEdit, asNewPost, blank, writingOf } from './composer/writing';
import { feedsWithoutListener } from './feeds';

interface Props {
  groupId?: string;
  /** The id of a post to quote. */
  quoteOf?: string;
  onClose?: () => void;
}

export function Composer({ groupId, quoteOf, onClose }: Props): ReactNode {
  const create = useHearthMutation(hearth.posts.create, { refresh: feedsWithoutListener });
  return (
    <div className={quoteOf ? 'stack' : 'card stack'}>
      <PostForm
        name={`post/${groupId ?? quoteOf ?? 'new'}`}
        label={quoteOf ? 'Your quote' : 'New post'}
        initial={groupId ? { ...blank, visibility: 'group' } : blank}
        onSubmit={(writing, attachments, draft) =>
          create.mutateAsync({ ...asNewPost(writing, attachments), groupId, quoteOf, draft })
        }
        onClose={onClose}
      />
      {create.data?.draft && (
        <p className="muted" role="status">
          {create.data.publishAt ? 'Scheduled.' : 'Saved.'} It waits in{' '}
          <Link to="/drafts">your drafts</Link>.
        </p>
      )}
    </div>
  );
}

export function PostEditor({ post, onClose }: { post: Post; onClose: () => void }): ReactNode {
  const edit = useHearthMutation(hearth.posts.edit);
  return (
    <PostForm
      name={`edit/${post.id}`}
      label={post.draft ? 'Your draft' : 'Your post'}
      initial={writingOf(post)}
      onSubmit={(writing, added) => edit.mutateAsync(asEdit(post, writing, added))}
      onClose={onClose}
    />
  );
}
