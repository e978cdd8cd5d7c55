import type { FeedItem, Post } from 'hearth/client';
import type { ReactNode } from 'react';
import { hasAny, Paged, type Pages } from '../ui/loaded';
import { Section } from '../ui/screen';
import { PostCard } from './post-card';

type Item = Post | ({ post: Post } & Partial<FeedItem>);

interface Props {
  from: Pages<Item>;
  empty: ReactNode;
}

/** Pages of posts, or of things that each hold one, such as a feed's items or bookmarks. */
export function PostList({ from, empty }: Props): ReactNode {
  return (
    <Paged from={from} empty={empty}>
      {(item) => {
        const { post, repostedBy, tag } = 'post' in item ? item : { post: item };
        return <PostCard key={post.id} post={post} repostedBy={repostedBy} tag={tag} />;
      }}
    </Paged>
  );
}

export function PinnedPosts({ from }: { from: Pages<Post> }): ReactNode {
  if (!hasAny(from)) return null;
  return (
    <Section title="Pinned">
      <PostList from={from} empty="Nothing is pinned." />
    </Section>
  );
}
