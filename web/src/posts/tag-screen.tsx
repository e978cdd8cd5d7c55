import { useHearthPages, useHearthQuery } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth, isOn } from '../backend';
import { useRouteId } from '../paths';
import { Call } from '../ui/action';
import { counted } from '../ui/counted';
import { Loaded } from '../ui/loaded';
import { Screen } from '../ui/screen';
import { PostList } from './post-list';

export function TagScreen(): ReactNode {
  const tag = useRouteId();
  const about = useHearthQuery(hearth.posts.getTag, { tag });
  const posts = useHearthPages(hearth.posts.list, { tag, excludeMuted: true });
  return (
    <Screen title={`#${tag}`}>
      <Loaded from={about}>
        {({ tag: stored, counts }) => (
          <div className="row wrap">
            <p className="muted grow">{counted(counts.posts, 'public post')}</p>
            {isOn('feeds') && <FollowTag tag={stored} />}
          </div>
        )}
      </Loaded>
      {!about.error && <PostList from={posts} empty="No public post has this tag." />}
    </Screen>
  );
}

/** `tag` is spelled as the server stores it. */
function FollowTag({ tag }: { tag: string }): ReactNode {
  // One page holds as many tags as a person can follow.
  const followed = useHearthPages(hearth.feeds.followedTags, {});
  return (
    <Loaded from={followed}>
      {(tags) => {
        const isFollowed = tags.some((one) => one.tag === tag);
        return (
          <Call
            operation={isFollowed ? hearth.feeds.unfollowTag : hearth.feeds.followTag}
            input={{ tag }}
          >
            {isFollowed ? 'Unfollow tag' : 'Follow tag'}
          </Call>
        );
      }}
    </Loaded>
  );
}
