// One program in each language uses its generated client. Both must report the same.
import { randomBytes } from 'node:crypto';
import { run } from '../support/commands';
import { readyStack } from '../support/stack';
import { createSmallApp, createWholeApp } from './apps';
import { compilers } from './compilers';
import { buildProgram } from './programs';

let whole, small, stack;

beforeAll(async () => {
  [whole, small] = [await createWholeApp(), await createSmallApp()];
});
afterAll(async () => {
  await stack?.remove();
  for (const app of [whole, small]) app.remove();
});

for (const language of ['dart', 'kotlin']) {
  (compilers[language] ? describe : describe.skip)(`the ${language} client`, () => {
    let live, scripted;

    beforeAll(async () => {
      const program = await buildProgram[language](whole, small);
      stack ??= await readyStack();
      const { authPort, functionsPort } = stack.emulators;
      const printed = await run(whole.root, [
        ...program,
        `http://127.0.0.1:${authPort}/identitytoolkit.googleapis.com/v1/accounts:signUp?key=local`,
        `http://127.0.0.1:${functionsPort}/demo-hearth/us-central1/hearth`,
        randomBytes(6).toString('hex'),
      ]);
      ({ live, scripted } = JSON.parse(printed));
    });

    describe('against the local stack', () => testLive(() => live));
    describe('against scripted answers', () => testScripted(() => scripted));
  });
}

function testLive(report) {
  test('follows, posts, likes, comments and pages through the feed', () => {
    expect(report()).toMatchObject({
      following: true,
      firstPage: 2,
      feed: ['Three', 'Two', 'One 🍞'],
      liked: [1, 1, true],
      comments: ['Nice'],
    });
  });

  test("writes once for the caller's own requestId, and after a lost answer", () => {
    const { repeatedIsFirst, attempts, feed } = report();
    expect(repeatedIsFirst).toBe(true);
    expect(attempts).toEqual([expect.stringMatching(/^[\da-f-]{32,}$/), attempts[0]]);
    expect(feed).toHaveLength(3);
  });

  test("runs the docs' example", () => {
    expect(report().shown).toEqual(['Hello #world', 'That post is gone.']);
  });

  test('gives the reason of an error', () => {
    expect(report()).toMatchObject({
      notFound: { code: 'not-found', reason: 'post-not-found', requestId: 'mine' },
      reused: { code: 'invalid-argument', reason: 'request-id-reused' },
    });
  });

  test('tells null from a field that is left out', () => {
    expect(report()).toMatchObject({ bios: ['Bakes', null, 'Sample Anna'], reactions: [1, 0] });
  });

  test('keeps any JSON in a shared list', () => {
    expect(report().list).toEqual({ '@type': 'a"\\\n🍞', n: [1, 2.5, null], none: null });
    expect(report().history).toEqual([{ op: 'add', path: '/none', value: null }]);
  });
}

function testScripted(report) {
  test("calls the app's own operations, whatever their names", () => {
    const fields = {
      class: 1,
      firstName: 2,
      'first-name': 3,
      '2fa': 4,
      mood: 'in',
      shape: { kind: 'circle', radius: 2 },
      tree: { label: 'a', children: [{ label: 'b', children: [] }] },
      at: '2040-01-02T03:04:05.006Z',
    };
    const envelope = { op: 'app-class.echo', requestId: expect.any(String) };
    const { sent, echoed, views } = report();
    expect(sent).toEqual([{ ...fields, note: null, ...envelope }, envelope]);
    expect(sent[0].requestId).not.toBe(sent[1].requestId);
    expect(echoed).toEqual(fields);
    expect(views).toBe(3);
  });

  test("reads and writes the data of the app's own type of post", () => {
    expect(report().runs).toEqual([5, null, null]);
    expect(report().runInput).toEqual({ km: 5 });
  });

  test('takes fields, values, variants and reasons that it does not know', () => {
    expect(report()).toMatchObject({
      newer: ['circle', false, 'One 🍞'],
      variant: [true, { type: 'recipe', recipe: 'Soup' }, null],
      newReason: { code: 'aborted', reason: 'too-new', message: 'No.' },
    });
  });

  test('names the field of a result or an input that does not fit', () => {
    expect(report()).toMatchObject({
      misfit: {
        reason: 'unexpected-result',
        message: expect.stringMatching(/posts\.get.*counts: likes: must be a number/),
      },
      notFinite: { reason: 'invalid-input', message: 'shape.radius: must be a finite number' },
    });
  });

  test('retries only what may pass, and only as the same user', () => {
    expect(report().attempts).toEqual([2, 1, 1, 1]);
  });

  test("follows the app's settings", () => {
    expect(report().smallKinds).toEqual(['clap', 'wow']);
  });
}
