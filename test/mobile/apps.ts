// The backends that the tests generate clients for.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createLinkedApp, repoRoot } from '../support/sandbox';

const read = (path) => readFileSync(join(repoRoot, path), 'utf8');

export const createWholeApp = () =>
  createLinkedApp({
    'settings.json': { features: ['all'] },
    'views.ts': read('examples/backend/views.ts'),
    'awkward.ts': read('test/mobile/awkward-feature.ts'),
    'features.ts': `import { awkward } from './awkward';
      import { views } from './views';
      export const features = { views, class: awkward };`,
  });

export const createSmallApp = () =>
  createLinkedApp({ 'settings.json': { features: ['likes'], likeKinds: ['clap', 'wow'] } });
