import type { RouteObject } from 'react-router';
import { isOn } from '../backend';
import { HomeScreen } from './home-screen';
import { PostScreen } from './post-screen';
import { TagScreen } from './tag-screen';
import { WithoutFeed } from './without-feed';
import './posts.css';
import '../media/media.css';

export const postRoutes: RouteObject[] = [
  { index: true, Component: isOn('feeds') ? HomeScreen : WithoutFeed },
  { path: 'posts/:id', Component: PostScreen },
  { path: 'tags/:id', Component: TagScreen },
];
