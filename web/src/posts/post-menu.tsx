import type { Post } from 'hearth/client';
import { ArrowUpRight, Pencil, Pin, Trash2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { hearth } from '../backend';
import { useIsGroupModerator } from '../groups/use-group';
import { ReportButton } from '../moderation/report-button';
import { pathTo } from '../paths';
import { useSession } from '../session/session';
import { Call } from '../ui/action';
import { DialogButton } from '../ui/dialog';
import { Menu } from '../ui/menu';
import { PostEditor } from './composer';
import { feedsWithoutListener } from './feeds';

export function PostMenu({ post }: { post: Post }): ReactNode {
  const postId = post.id;
  const isMine = useSession().me.id === post.author.id;
  const canModerate = useIsGroupModerator(post.group);
  return (
    <Menu label="More about this post">
      <Link to={pathTo.post(postId)}>
        <ArrowUpRight /> Open
      </Link>
      {isMine && !post.hidden && (
        <DialogButton
          label={
            <>
              <Pencil /> Edit
            </>
          }
          title="Edit post"
        >
          {(close) => <PostEditor post={post} onClose={close} />}
        </DialogButton>
      )}
      {(post.group ? canModerate : isMine) && (
        <Call
          operation={post.pinned ? hearth.posts.unpin : hearth.posts.pin}
          input={{ postId }}
          refresh={feedsWithoutListener}
        >
          <Pin /> {post.pinned ? 'Unpin' : 'Pin'}
        </Call>
      )}
      {(isMine || canModerate) && (
        <Call operation={hearth.posts.delete} input={{ postId }} confirm="Delete this post?">
          <Trash2 /> Delete post
        </Call>
      )}
      {!isMine && <ReportButton target={{ type: 'post', postId }} />}
    </Menu>
  );
}
