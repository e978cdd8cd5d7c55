import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { serveDemo } from '../../cli/demo';

const emulators = { host: '127.0.0.1', authPort: 1, functionsPort: 2, firestorePort: 3 };
const stack = { projectId: 'demo-test', region: 'europe-west1', emulators, accounts: [] };
const running = [];
let root;

beforeEach(() => {
  root = mkdtempSync(join(tmpdir(), 'hearth-demo-'));
  mkdirSync(join(root, 'web'));
  writeFileSync(join(root, 'web/index.html'), 'The app');
  writeFileSync(join(root, 'beside.txt'), 'Not for the browser');
});
afterEach(async () => {
  await Promise.all(running.splice(0).map((demo) => demo.stop()));
  rmSync(root, { recursive: true });
});

async function serve(options = {}) {
  running.push(await serveDemo(stack, { dir: join(root, 'web'), port: 0, ...options }));
  return running.at(-1).whereToFind;
}

test('it serves the app and the stack, and nothing from outside its folder', async () => {
  const url = await serve();
  const page = await fetch(url);
  expect(await page.text()).toBe('The app');
  expect(page.headers.get('content-security-policy')).toContain("default-src 'self'");
  expect(await (await fetch(`${url}/stack.json`)).json()).toEqual(stack);
  for (const path of ['/..%2Fbeside.txt', '/%', '/%00']) {
    expect((await fetch(url + path)).status).toBe(404);
  }
});

test('with Storage, the page may upload there and show its files', async () => {
  const storageUrl = 'http://127.0.0.1:4';
  running.push(await serveDemo({ ...stack, storageUrl }, { dir: join(root, 'web'), port: 0 }));
  const policy = (await fetch(running[0].whereToFind)).headers.get('content-security-policy');
  const allowed = policy.split('; ').filter((part) => part.includes(storageUrl));
  expect(allowed.map((part) => part.split(' ')[0])).toEqual([
    'connect-src',
    'img-src',
    'media-src',
  ]);
});

test('it takes another port if its own is in use', async () => {
  const first = await serve();
  const second = await serve({ port: Number(new URL(first).port) });
  expect(second).not.toBe(first);
  expect(await (await fetch(second)).text()).toBe('The app');
});

test('it says how to build an app that is missing', async () => {
  expect(await serve({ dir: join(root, 'none') })).toContain('npm run build:web');
});
