import type { Post } from 'hearth/client';
import { Bookmark, Heart, MessageCircle, MessageSquareQuote, Repeat2 } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { hearth, isOn } from '../backend';
import { pathTo } from '../paths';
import { counted } from '../ui/counted';
import { DialogButton } from '../ui/dialog';
import { Composer } from './composer';
import { Quote } from './post-body';
import { Toggle } from './toggle';

export function PostMarks({ post }: { post: Post }): ReactNode {
  const { id: postId, counts, viewer } = post;
  return (
    <>
      {isOn('likes') && (
        <Toggle
          aria-label={`Like, ${counted(counts.likes, 'like')}`}
          title="Like"
          isPressed={viewer.like !== null}
          set={hearth.likes.set}
          clear={hearth.likes.clear}
          input={{ postId }}
        >
          <Heart className="fills" /> {counts.likes}
        </Toggle>
      )}
      {isOn('comments') && (
        <Link
          className="button quiet"
          to={pathTo.post(postId)}
          aria-label={counted(counts.comments, 'comment')}
          title="Comments"
        >
          <MessageCircle /> {counts.comments}
        </Link>
      )}
      {isOn('reposts') && (post.visibility === 'public' || viewer.reposted) && (
        <Toggle
          aria-label={`Repost, ${counted(counts.reposts, 'repost')}`}
          title="Repost"
          isPressed={viewer.reposted}
          set={hearth.reposts.set}
          clear={hearth.reposts.clear}
          input={{ postId }}
        >
          <Repeat2 /> {counts.reposts}
        </Toggle>
      )}
      {post.visibility === 'public' && (
        <DialogButton
          className="quiet"
          aria-label={`Quote, ${counted(counts.quotes, 'quote')}`}
          title="Quote this post"
          label={
            <>
              <MessageSquareQuote /> {counts.quotes}
            </>
          }
        >
          {(close) => (
            <>
              <Quote post={post} />
              <Composer quoteOf={postId} onClose={close} />
            </>
          )}
        </DialogButton>
      )}
      {isOn('bookmarks') && (
        <Toggle
          aria-label="Bookmark"
          title="Bookmark"
          isPressed={viewer.bookmarked}
          set={hearth.bookmarks.set}
          clear={hearth.bookmarks.clear}
          refresh={[hearth.bookmarks.list]}
          input={{ postId }}
        >
          <Bookmark className="fills" />
        </Toggle>
      )}
    </>
  );
}
