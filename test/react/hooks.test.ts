import { removeDom } from './dom';
import { cleanup } from '@testing-library/react';
import { readyStack } from '../support/stack';
import { unique } from './harness';
import { testListeners } from './listeners';
import { testMarks } from './marks';
import { testNewItems } from './new-items';
import { testQueries } from './queries';
import { testUsers } from './users';

let stack;
beforeAll(async () => {
  stack = await readyStack();
});
beforeEach(() => {
  // Answers and listeners come when they come, outside of any `act`.
  globalThis.IS_REACT_ACT_ENVIRONMENT = false;
});
afterEach(cleanup);
afterAll(async () => {
  await stack?.remove();
  await removeDom();
});

const signUp = (...names) => Promise.all(names.map((name) => stack.signUp(unique(name))));

describe('queries and mutations', () => testQueries(signUp));
describe('marks', () => testMarks(signUp));
describe('new comments and messages', () => testNewItems(signUp));
describe('listeners', () => testListeners(signUp));
describe('a change of user', () => testUsers(signUp, () => stack.connect()));
