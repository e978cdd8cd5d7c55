import type { RouteObject } from 'react-router';
import { ifOn } from '../backend';
import { GroupScreen } from './group-screen';
import { GroupsScreen } from './groups-screen';
import { QuestionScreen } from './question-screen';
import './groups.css';

export const groupRoutes: RouteObject[] = ifOn('groups', [
  { path: 'groups', Component: GroupsScreen },
  { path: 'groups/:id', Component: GroupScreen },
  { path: 'questions/:id', Component: QuestionScreen },
]);
