import type { RouteObject } from 'react-router';
import { ifOn } from '../backend';
import { ListScreen } from './list-screen';
import { ListsScreen } from './lists-screen';
import './lists.css';

export const listRoutes: RouteObject[] = ifOn('lists', [
  { path: 'lists', Component: ListsScreen },
  { path: 'lists/:id', Component: ListScreen },
]);
