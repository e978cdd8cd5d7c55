import type { Post } from 'hearth/client';
import { useEffect, type ReactNode } from 'react';
import { hearth } from '../backend';
import { queries, refresh, usePages } from '../data/queries';
import { Attachments } from '../media/attachments';
import { ReplyForm, type Reply } from '../media/reply-form';
import { Paged } from '../ui/loaded';
import { Byline } from '../ui/person';
import { Section } from '../ui/screen';
import { UserText } from '../ui/user-text';

export function Comments({ post: { id: postId, counts } }: { post: Post }): ReactNode {
  const comments = usePages(['comments', postId], (page) =>
    hearth.comments.list({ postId, excludeMuted: true, ...page }),
  );

  // Comments have no listener, but the post's live count says when to look again.
  useEffect(() => {
    void queries.invalidateQueries({ queryKey: ['comments', postId] }, { cancelRefetch: false });
  }, [postId, counts.comments]);

  async function comment(reply: Reply): Promise<void> {
    await hearth.comments.create({ postId, ...reply });
    await refresh('comments', postId);
  }

  return (
    <Section title="Comments">
      <Paged from={comments} className="card rows" empty="No comments yet.">
        {({ id, author, createdAt, parentId, text, attachments }) => (
          <div key={id} className="stack">
            <Byline of={author} at={createdAt} note={parentId ? 'Reply' : undefined} />
            <UserText text={text} />
            <Attachments of={attachments} />
          </div>
        )}
      </Paged>
      <ReplyForm label="Your comment" action="Comment" onSubmit={comment} />
    </Section>
  );
}
