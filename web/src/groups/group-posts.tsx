import type { Group } from 'hearth/client';
import { useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { useOutletContext } from 'react-router';
import { hearth } from '../backend';
import { Composer } from '../posts/composer';
import { PinnedPosts, PostList } from '../posts/post-list';
import { Section } from '../ui/screen';
import { isAtLeast } from './roles';

export function GroupPosts(): ReactNode {
  const group = useOutletContext<Group>();
  const pinned = useHearthPages(hearth.posts.pinned, { groupId: group.id });
  const feed = useHearthPages(hearth.feeds.group, { groupId: group.id });
  const isPinned = (postId: string): boolean =>
    pinned.data?.some(({ id }) => id === postId) ?? false;
  const others = feed.data?.filter(({ post }) => !isPinned(post.id));

  return (
    <>
      {isAtLeast('member', group) && <Composer groupId={group.id} />}
      <PinnedPosts from={pinned} />
      <Section title="Latest">
        <PostList
          from={{ ...feed, data: others }}
          empty={feed.data?.length ? 'No other posts.' : 'No posts yet.'}
        />
      </Section>
    </>
  );
}
