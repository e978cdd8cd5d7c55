import type { FeedItem, Post } from 'hearth/client';
import type { ReactNode } from 'react';
import { Paged, type Pages } from '../ui/loaded';
import { PostCard } from './post-card';

type Item = Post | ({ post: Post } & Partial<FeedItem>);

interface Props {
  from: Pages<Item>;
  empty: ReactNode;
  canModerate?: boolean;
}

/** Pages of posts, or of things that each hold one, such as a feed's items or bookmarks. */
export function PostList({ from, empty, canModerate }: Props): ReactNode {
  return (
    <Paged from={from} empty={empty}>
      {(item) => {
        const { post, repostedBy, tag } = 'post' in item ? item : { post: item };
        return (
          <PostCard
            key={post.id}
            post={post}
            repostedBy={repostedBy}
            tag={tag}
            canModerate={canModerate}
          />
        );
      }}
    </Paged>
  );
}
