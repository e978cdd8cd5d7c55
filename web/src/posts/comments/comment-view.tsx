import type { Comment, Post } from 'hearth/client';
import { useHearthMutation, type Shown } from 'hearth/react';
import { Heart, Pencil, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { hearth, isOn } from '../../backend';
import { useIsGroupModerator } from '../../groups/use-group';
import { Attachments } from '../../media/attachments';
import { ReportButton } from '../../moderation/report-button';
import { useSession } from '../../session/session';
import { Call } from '../../ui/action';
import { counted } from '../../ui/counted';
import { DialogButton } from '../../ui/dialog';
import { Form, TextArea } from '../../ui/form';
import { Menu } from '../../ui/menu';
import { Byline } from '../../ui/person';
import { UserText } from '../../ui/user-text';
import { Toggle } from '../toggle';

interface Props {
  post: Post;
  comment: Shown<Comment>;
  /** Further actions. */
  children: ReactNode;
}

export function CommentView({ post, comment, children }: Props): ReactNode {
  const { author, counts, pending } = comment;
  const ids = { postId: post.id, commentId: comment.id };
  const { me } = useSession();
  const isMine = author.id === me.id;
  const mayDelete = useIsGroupModerator(post.group) || isMine || post.author.id === me.id;
  const edit = useHearthMutation(hearth.comments.edit);

  return (
    <article className={pending ? 'stack pending' : 'stack'}>
      <Byline of={author} at={comment.createdAt} note={noteOn(comment)}>
        {!pending && (mayDelete || isOn('moderation')) && (
          <Menu label="More about this comment">
            {isMine && !comment.hidden && (
              <DialogButton
                label={
                  <>
                    <Pencil /> Edit
                  </>
                }
                title="Edit comment"
              >
                {(close) => (
                  <Form
                    action="Save"
                    onSubmit={(field) =>
                      edit.mutateAsync({ ...ids, text: field('text') }).then(close)
                    }
                  >
                    <TextArea
                      label="Text"
                      name="text"
                      defaultValue={comment.text}
                      required={comment.attachments.length === 0}
                    />
                  </Form>
                )}
              </DialogButton>
            )}
            {mayDelete && (
              <Call
                operation={hearth.comments.delete}
                input={{ ...ids, keepReplies: true }}
                confirm="Delete this comment? Its replies stay."
              >
                <Trash2 /> Delete comment
              </Call>
            )}
            {!isMine && <ReportButton target={{ type: 'comment', ...ids }} />}
          </Menu>
        )}
      </Byline>
      <UserText of={comment} />
      <Attachments of={comment.attachments} />
      {!pending && (
        <footer className="row wrap post-actions">
          {isOn('likes') && (
            <Toggle
              aria-label={`Like, ${counted(counts.likes, 'like')}`}
              isPressed={comment.viewer.liked}
              set={hearth.comments.like}
              clear={hearth.comments.unlike}
              input={ids}
            >
              <Heart className="fills" /> {counts.likes}
            </Toggle>
          )}
          {children}
        </footer>
      )}
    </article>
  );
}

function noteOn({ pending, hidden, editedAt }: Props['comment']): string | undefined {
  if (pending) return 'Sending…';
  if (hidden) return 'Only you can see this';
  return editedAt ? 'Edited' : undefined;
}
