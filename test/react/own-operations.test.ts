import { removeDom } from './dom';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { cleanup } from '@testing-library/react';
import { useHearthMutation, useHearthQuery } from '../../client/react';
import { createLinkedApp, repoRoot } from '../support/sandbox';
import { eventually, launchStack } from '../support/stack';
import { mount, tapNetwork } from './harness';

const example = (name) => [name, readFileSync(join(repoRoot, 'examples/backend', name), 'utf8')];

let stack;
beforeAll(async () => {
  const folder = await createLinkedApp({
    'settings.json': { features: ['likes'] },
    ...Object.fromEntries(['views.ts', 'features.ts'].map(example)),
  });
  stack = await launchStack({ folder, flags: ['--no-seed'] });
  await stack.ready();
}, 420_000);
afterEach(cleanup);
afterAll(async () => {
  await stack?.remove();
  await removeDom();
});

test("an app's own mutation is sent, and loads its own feature's queries again", async () => {
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
  const ana = await stack.signUp('ana');
  const { id: postId } = await ana.posts.create({ text: 'Hello' });
  const screen = mount(ana, () => ({
    text: useHearthQuery(ana.posts.get, { postId }).data?.text,
    views: useHearthQuery(ana.feature('views').count, { postId }).data,
    add: useHearthMutation(ana.feature('views').add),
  }));
  await screen.until((now) => expect(now).toMatchObject({ text: 'Hello', views: 0 }));
  const network = tapNetwork();
  // The count is derived, so the refetch waits for it.
  const release = network.holdRequests('app-views.count');
  const ben = await stack.signUp('ben');

  expect(await screen.now.add.mutateAsync({ postId })).toEqual({});
  await eventually(() => expect(network.ops()).toContain('app-views.count'));
  network.holdRequests('app-views.count')(); // Later calls pass.
  await eventually(async () => expect(await ben.feature('views').count({ postId })).toBe(1));
  release();

  await screen.until(({ views }) => expect(views).toBe(1));
  expect(network.ops()).not.toContain('posts.get');
});
