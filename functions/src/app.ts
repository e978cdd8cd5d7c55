// One app, from its features. Tests call it in-process; index.ts deploys it.
import { createEngine, type Engine } from './derive/engine';
import { AppFeatures } from './features/app-features';
import { requireCaller } from './features/profiles/shared';
import { createRouter, type Router } from './platform/router';
import type { ReadLimits } from './settings';

export interface App {
  features: AppFeatures;
  engine: Engine;
  route: Router;
}

export function createApp(
  features: AppFeatures,
  options: { pageSize?: number; readLimits?: ReadLimits } = {},
): App {
  const route = createRouter(features, requireCaller, options.readLimits);
  return { features, engine: createEngine(features, route, options), route };
}
