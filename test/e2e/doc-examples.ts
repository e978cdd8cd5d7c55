// Runs each page's examples in order, as one script.
import { transformSync } from 'esbuild';
import { createUserWithEmailAndPassword, getAuth } from 'firebase/auth';
import { run } from '../support/commands';
import { docPages, examplesOf } from '../support/doc-examples';
import { repoRoot } from '../support/sandbox';

/** What the examples take for granted: a signed-in user, the SDK's functions and a screen. */
const prelude = (emulators, { id, friendId, email }) => `
  await (async () => {
    const [apps, auths, calls, client] = await Promise.all(
      ['firebase/app', 'firebase/auth', 'firebase/functions', 'hearth/client'].map((name) => import(name)),
    );
    const app = apps.initializeApp({ projectId: 'demo-hearth', apiKey: 'local' }, 'reader');
    const hearth = client.createHearth(app, { emulators: ${JSON.stringify(emulators)} });
    await auths.signInWithEmailAndPassword(auths.getAuth(app), '${email}', 'sample-password');
    const print = (value) => console.log(JSON.stringify(value));
    Object.assign(globalThis, apps, auths, calls, client, {
      app, hearth, functions: calls.getFunctions(app),
      handle: 'ana', friendId: '${friendId}', token: 'sample-token-${id}',
      render: print, show: print, showHint: print, print,
      report(error) { console.error(error); process.exit(1); },
    });
  })();`;

/** By page: what to look at once its examples have run, and what must be printed by then. */
const outcomes = {
  'README.md': ['post.tags', /\["garden"\]/],
  'docs/accounts.md': ['items.map((item) => item.collection)', /"users/],
  'docs/client.md': ['post.tags', /Someone has that one already.*Seed swap.*\["world"\]/s],
  'docs/communities.md': ['items[0].namedRoles', /"name":"Coach"/],
  'docs/discovery.md': [
    '[link.canonical, link.ignored]',
    /"rock-climbing--new-york--beginner",\["in"\]/,
  ],
  'docs/formulas.md': ['[value, items.length, skipped[0].reason]', /61.5,1,"formula-not-found"/],
  'docs/funnels.md': ['[added]', /\[2\]/],
  'docs/journal.md': ['totals', /"hungry","count":1/],
  'docs/inbox.md': [
    '(await hearth.account.export({ limit: 100 })).items',
    /^(?!.*sample-token).*"users/s,
  ],
  'docs/messages.md': [
    '(await hearth.messages.conversations()).items[0].lastMessage.text',
    /Welcome to the club/,
  ],
  'docs/operations.md': ['data.tags', /\["world"\]/],
  'docs/posts.md': [
    "(await hearth.posts.list({ about: { type: 'film', id: 'tt0001' } })).items[0].about",
    /"name":"Benny"/,
  ],
  'docs/shared-lists.md': [
    '(await hearth.lists.get({ listId: id })).data',
    /"done":1},{"id":"gold"/,
  ],
};

const runnable = (page) =>
  examplesOf(page).filter(({ from, language }) => !from && ['ts', 'js'].includes(language));

export function testDocExamples(currentStack) {
  let reader;
  beforeAll(async () => {
    const stack = currentStack();
    const hearth = stack.connect();
    const email = 'manual@example.com';
    await createUserWithEmailAndPassword(getAuth(hearth.app), email, 'sample-password');
    const { id } = await hearth.profiles.create({ handle: 'manual', displayName: 'Sample' });
    await stack.hearth('admin', 'grant', id);
    reader = { id, email, friendId: (await stack.signUp('manual_friend')).id };
  });

  test.each(docPages.filter((page) => runnable(page).length > 0))('%s', async (page) => {
    const { emulators } = currentStack();
    const [result, expected] = outcomes[page];
    const source = runnable(page)
      .map(({ code }) => code.replace('emulators: true', `emulators: ${JSON.stringify(emulators)}`))
      .join('\n');
    const { code } = transformSync(`${source}\nprint(${result}); process.exit();`, {
      loader: 'ts',
    });
    const script = prelude(emulators, reader) + code;

    expect(
      await run(repoRoot, [process.execPath, '--input-type=module', '--eval', script]),
    ).toMatch(expected);
  });

  test.each(docPages.flatMap(examplesOf).filter(({ code }) => /^curl /m.test(code)))(
    'curl',
    async ({ code }) => {
      const { authPort, functionsPort } = currentStack().emulators;
      const script = code.replace(
        /:(9099|5001)\//g,
        (_, port) => `:${port === '9099' ? authPort : functionsPort}/`,
      );

      expect(JSON.parse(await run(repoRoot, ['sh', '-ec', script])).result).toMatchObject({
        text: 'Hello from curl',
        author: { handle: 'ana' },
      });
    },
  );
}
