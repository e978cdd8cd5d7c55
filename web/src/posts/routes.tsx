import type { RouteObject } from 'react-router';
import { ifOn, isOn } from '../backend';
import { BookmarksScreen } from './bookmarks-screen';
import { DraftsScreen } from './drafts-screen';
import { HomeScreen, LatestFeed, TopFeed } from './home-screen';
import { PostScreen } from './post-screen';
import { PublicPosts } from './public-posts';
import { TagScreen } from './tag-screen';
import './posts.css';
import '../media/media.css';

export const postRoutes: RouteObject[] = [
  {
    Component: HomeScreen,
    children: [
      { index: true, Component: isOn('feeds') ? LatestFeed : PublicPosts },
      ...ifOn('feeds', [
        { path: 'top', Component: TopFeed },
        { path: 'everyone', Component: PublicPosts },
      ]),
    ],
  },
  ...ifOn('posts', [
    { path: 'posts/:id', Component: PostScreen },
    { path: 'tags/:id', Component: TagScreen },
    { path: 'drafts', Component: DraftsScreen },
  ]),
  ...ifOn('bookmarks', [{ path: 'bookmarks', Component: BookmarksScreen }]),
];
