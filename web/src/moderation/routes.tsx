import type { RouteObject } from 'react-router';
import { ifOn } from '../backend';
import { ConsoleScreen } from './console-screen';
import { Log } from './log';
import { Queue } from './queue';
import './moderation.css';

export const moderationRoutes: RouteObject[] = ifOn('moderation', [
  {
    path: 'moderation',
    Component: ConsoleScreen,
    children: [
      { index: true, Component: Queue },
      { path: 'log', Component: Log },
    ],
  },
]);
