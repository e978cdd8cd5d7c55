import { useLive } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth, isOn } from '../backend';
import { useRouteId } from '../paths';
import { Loaded } from '../ui/loaded';
import { Screen } from '../ui/screen';
import { Empty } from '../ui/states';
import { Comments } from './comments/comments';
import { PostCard } from './post-card';

/** The one place where a post has listeners of its own, so that other people's likes and votes show. */
export function PostScreen(): ReactNode {
  const live = useLive(hearth.watchPost, useRouteId());
  return (
    <Screen title="Post">
      <Loaded from={live}>
        {(post) =>
          post ? (
            <>
              <PostCard post={post} />
              {isOn('comments') && <Comments post={post} />}
            </>
          ) : (
            <Empty>This post is gone, or is not for you to see.</Empty>
          )
        }
      </Loaded>
    </Screen>
  );
}
