import type { RouteObject } from 'react-router';
import { ifOn } from '../backend';
import { DeckScreen } from './deck-screen';
import { SearchScreen } from './search-screen';
import './discovery.css';

export const discoveryRoutes: RouteObject[] = ifOn('discovery', [
  { path: 'search', Component: SearchScreen },
  { path: 'deck', Component: DeckScreen },
]);
