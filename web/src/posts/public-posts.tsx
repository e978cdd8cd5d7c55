import { useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { PostList } from './post-list';

export function PublicPosts(): ReactNode {
  const posts = useHearthPages(hearth.posts.list, { excludeMuted: true });
  return <PostList from={posts} empty="Nobody has posted in public yet." />;
}
