import type { Post } from 'hearth/client';
import { useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { Call } from '../ui/action';
import { dayAndTime } from '../ui/day-and-time';
import { DialogButton } from '../ui/dialog';
import { Paged } from '../ui/loaded';
import { Screen } from '../ui/screen';
import { audiences } from './audiences';
import { PostEditor } from './composer';
import { PostBody } from './post-body';

export function DraftsScreen(): ReactNode {
  const drafts = useHearthPages(hearth.posts.drafts, {});
  return (
    <Screen title="Drafts" lead="Only you can see these until they are published.">
      <Paged from={drafts} empty="No drafts or scheduled posts.">
        {(draft) => <Draft key={draft.id} post={draft} />}
      </Paged>
    </Screen>
  );
}

function Draft({ post }: { post: Post }): ReactNode {
  const { id: postId, publishAt, publishFailure } = post;
  return (
    <article className="card stack">
      <p className="muted dotted">
        <span>{publishAt ? `Scheduled for ${dayAndTime(publishAt)}` : 'Draft'}</span>
        <bdi>{post.group?.name ?? audiences[post.visibility]}</bdi>
      </p>
      {publishFailure && <p className="failure">It was not published. {publishFailure.message}</p>}
      <PostBody post={post} />
      <div className="row wrap">
        <DialogButton label="Edit" title="Edit draft">
          {(close) => <PostEditor post={post} onClose={close} />}
        </DialogButton>
        <Call operation={hearth.posts.publish} input={{ postId }}>
          Publish now
        </Call>
        <Call
          className="quiet at-end"
          operation={hearth.posts.delete}
          input={{ postId }}
          confirm="Discard this draft?"
        >
          Discard
        </Call>
      </div>
    </article>
  );
}
