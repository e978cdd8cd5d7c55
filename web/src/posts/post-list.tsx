import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { usePages } from '../data/queries';
import { Paged } from '../ui/loaded';
import { ListedPost } from './post-card';

interface Props {
  authorId?: string;
  tag?: string;
  empty: string;
}

export function PostList({ empty, ...filter }: Props): ReactNode {
  const posts = usePages(['posts', filter], (page) =>
    hearth.posts.list({ ...filter, excludeMuted: filter.authorId === undefined, ...page }),
  );
  return (
    <Paged from={posts} empty={empty}>
      {(post) => <ListedPost key={post.id} post={post} />}
    </Paged>
  );
}
