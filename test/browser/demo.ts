// The demo app of one `hearth dev`, and people who visit it, each in a browser profile of their own.
import { randomBytes } from 'node:crypto';
import { join } from 'node:path';
import { createUserWithEmailAndPassword, getAuth, signInWithEmailAndPassword } from 'firebase/auth';
import { chromium } from 'playwright-core';
import { serveDemo } from '../../cli/demo';
import { emailOf, samplePassword } from '../../cli/seed/community';
import { repoRoot } from '../support/sandbox';
import { readyStack } from '../support/stack';
import { expectAccessible } from './accessible';
import { chromiumPath } from './chromium';

/** Only ends a wait that will never end. It outlasts a listener's longest backoff. */
const timeout = Number(process.env.HEARTH_BROWSER_TIMEOUT ?? 100_000);

export function useDemo() {
  let stack, server, browser, url;
  const problems = [];

  beforeAll(async () => {
    stack = await readyStack();
    browser = await chromium.launch({
      executablePath: chromiumPath,
      args: ['--disable-gpu', '--disable-quic'],
    });
    // A running stack may be that of another checkout, so this one's build gets a server of its own.
    const served = await (await fetch(`${stack.demoUrl}/stack.json`)).json();
    server = await serveDemo(served, { dir: join(repoRoot, 'dist/web'), port: 0 });
    url = server.whereToFind;
  });

  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(problems.splice(0)).toEqual([]);
  });

  afterAll(() => Promise.all([browser?.close(), server?.stop(), stack?.remove()]));

  async function newContext(options) {
    const context = await browser.newContext({ locale: 'en-GB', ...options });
    context.setDefaultTimeout(timeout);
    context.on('weberror', (failure) => problems.push(failure.error().stack));
    context.on('request', (request) => {
      if (new URL(request.url()).hostname !== '127.0.0.1') problems.push(request.url());
    });
    context.on('dialog', (dialog) => {
      if (dialog.type() !== 'confirm') problems.push(`A script ran: ${dialog.message()}`);
      return dialog.accept();
    });
    return context;
  }

  const demo = {
    /** Opens the welcome, in a new profile or in another tab of `context`. */
    async open({ context = undefined, ...options } = {}) {
      const page = await (context ?? (await newContext(options))).newPage();
      await page.goto(url);
      return visitor(page, url);
    },

    async signIn(name, options = {}) {
      const person = await demo.open(options);
      await person.button(new RegExp(`^${name} Sample`)).click();
      await person.heading('Home').waitFor();
      return person;
    },

    /** A fresh account with a handle and a name that nobody else has, and its typed client. */
    async newClient(firstName = 'Sam') {
      const suffix = randomBytes(4).toString('hex');
      const [handle, name] = [`${firstName.toLowerCase()}_${suffix}`, `${firstName} ${suffix}`];
      const hearth = stack.connect();
      await createUserWithEmailAndPassword(getAuth(hearth.app), emailOf(handle), samplePassword);
      const { id } = await hearth.profiles.create({ handle, displayName: name });
      return { id, handle, name, hearth };
    },

    /** The same, signed in to the app too. */
    async newPerson(firstName = 'Sam', { moderator = false, ...options } = {}) {
      const [account, person] = await Promise.all([demo.newClient(firstName), demo.open(options)]);
      if (moderator) {
        await stack.hearth('moderator', 'grant', account.id);
        await getAuth(account.hearth.app).currentUser.getIdToken(true);
      }
      await person.signInAs(account);
      return { ...person, ...account };
    },

    /** A seeded person's typed client, for what a test needs but is not about. */
    async clientOf(handle) {
      const hearth = stack.connect();
      const auth = getAuth(hearth.app);
      await signInWithEmailAndPassword(auth, emailOf(handle), samplePassword);
      return hearth;
    },
  };
  return demo;
}

/** Finds things as a user would: by their roles, names and texts. */
function visitor(page, url) {
  const main = page.getByRole('main');
  const byRole =
    (role) =>
    (name, scope = main) =>
      scope.getByRole(role, { name, exact: true });
  const person = {
    page,
    button: byRole('button'),
    link: byRole('link'),
    heading: byRole('heading'),
    section: byRole('region'),
    dialog: byRole('dialog'),
    field: (label) => main.getByLabel(label, { exact: true }),
    text: (text, scope = main) => scope.getByText(text),
    card: (hasText) => main.getByRole('article').filter({ hasText }),
    row: (hasText) => main.getByRole('listitem').filter({ hasText }),
    tab: (name) => page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name }),
    visit: (path) => page.goto(`${url}/#${path}`),

    async submit(fields, action) {
      for (const [label, value] of Object.entries(fields)) await person.field(label).fill(value);
      await person.button(action).click();
    },

    async choose(menu, item, scope = main) {
      await person.button(menu, scope).click();
      await person.button(item, scope).or(person.link(item, scope)).click();
    },

    async pick(label, { handle }) {
      await person.field(label).fill(handle);
      await main.getByRole('option', { name: `@${handle}` }).click();
    },

    async signInAs({ handle }) {
      await person.submit({ Email: emailOf(handle), Password: samplePassword }, 'Sign in');
      await sees(person.button('Sign out', page));
    },

    async signOut() {
      await person.button('Sign out', page).click();
      await sees(person.heading('Welcome to Hearth'));
    },

    isAccessible: () => expectAccessible(page),
  };
  return person;
}

/** Fails unless it comes into view. */
export async function sees(locator) {
  await locator.waitFor();
}

/** Fails unless it goes. */
export async function losesSightOf(locator) {
  await locator.waitFor({ state: 'detached' });
}

export const pressed = (locator) => locator.and(locator.page().locator('[aria-pressed=true]'));
export const focused = (locator) => locator.and(locator.page().locator(':focus'));

/** Until `page.unrouteAll()`, this feature's operations get no answer. */
export function dropCallsTo(page, feature) {
  return page.route('**/hearth', (route) => {
    const op = route.request().postDataJSON()?.data.op;
    return op?.startsWith(`${feature}.`) ? route.abort() : route.continue();
  });
}
