import { useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { hearth } from '../backend';
import { Screen } from '../ui/screen';
import { PostList } from './post-list';

export function BookmarksScreen(): ReactNode {
  const bookmarks = useHearthPages(hearth.bookmarks.list, {});
  return (
    <Screen title="Bookmarks" lead="Only you can see these.">
      <PostList from={bookmarks} empty="No bookmarks yet." />
    </Screen>
  );
}
