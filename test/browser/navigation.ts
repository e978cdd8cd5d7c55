import { eventually } from '../support/stack';
import { dropCallsTo, focused, sees } from './demo';

const further = ['Friends', 'Bookmarks', 'Drafts', 'Lists', 'Deck', 'Settings'];

export function testNavigation(demo) {
  test('going back keeps the loaded pages and the scroll position, even without an answer', async () => {
    const ana = await demo.newPerson('Ana');
    const { page } = ana;
    for (let number = 1; number <= 24; number++) {
      await ana.hearth.posts.create({ text: `Row ${number} of #${ana.handle}` });
    }
    const scrolled = () => page.evaluate(() => Math.round(scrollY));

    async function leaveAndComeBack(whileAway = async () => {}) {
      await ana.button('Show more').click();
      const link = ana.link(ana.name, ana.card('Row 2 of'));
      await link.scrollIntoViewIfNeeded();
      const before = await scrolled();
      expect(before).toBeGreaterThan(1000);
      await link.click();
      await sees(ana.heading(ana.name));
      await eventually(async () => expect(await scrolled()).toBe(0));
      await whileAway();
      await page.goBack();
      await ana.heading(ana.name).waitFor({ state: 'detached' });
      expect(await ana.card('Row').count()).toBe(24);
      expect(await scrolled()).toBe(before);
    }

    await sees(ana.card('Row 24 of'));
    await leaveAndComeBack();
    await ana.link(`#${ana.handle}`).first().click();
    await sees(ana.heading(`#${ana.handle}`));
    await sees(ana.card('Row 24 of'));

    await dropCallsTo(page, 'posts');
    await ana.button('Show more').click();
    await sees(ana.text('The server did not answer.'));
    expect(await ana.card('Row').count()).toBe(20);
    await page.unrouteAll();
    await leaveAndComeBack(() => dropCallsTo(page, 'posts'));
  });

  test('each place is within reach at both widths, and takes the focus and the title', async () => {
    const mod = await demo.newPerson('Mod', { moderator: true });
    async function arrivesAt(name) {
      await sees(mod.page.getByRole('heading', { level: 1, name }));
      await sees(focused(mod.page.getByRole('main')));
      await eventually(async () => expect(await mod.page.title()).toBe(`${name} · Hearth`));
    }

    for (const width of [1280, 390]) {
      await mod.page.setViewportSize({ width, height: 720 });
      for (const name of ['Search', 'Notifications', 'Messages', 'Groups', 'Home']) {
        await mod.tab(name).click();
        await arrivesAt(name);
      }
      for (const name of [...further, 'Moderation']) {
        if (width === 390) await mod.tab('More').click();
        await (width === 390 ? mod.link(name) : mod.tab(name)).click();
        await arrivesAt(name);
      }
    }
  });

  test('only a moderator is offered the console, and a wrong address says so', async () => {
    const ana = await demo.newPerson('Ana', { viewport: { width: 390, height: 720 } });
    await ana.tab('More').click();
    await sees(ana.link('Settings'));
    expect(await ana.page.getByRole('main').getByRole('link').allTextContents()).toEqual(further);
    expect(await ana.page.getByText('Moderation').count()).toBe(0);
    await ana.isAccessible();

    await ana.visit('/nowhere');
    await sees(ana.text('There is nothing at this address.'));
  });

  test('the places of features that are off are left out', async () => {
    const ana = await demo.newPerson('Ana');
    await ana.page.route('**/stack.json', async (route) => {
      const stack = await (await route.fetch()).json();
      await route.fulfill({ json: { ...stack, features: ['profiles', 'lists'] } });
    });
    await ana.page.reload();
    await sees(ana.heading('Home'));
    expect(await ana.tab(/./).allInnerTexts()).toEqual(['Home', 'Lists', 'Settings']);
    await ana.visit('/groups');
    await sees(ana.heading('Not found'));
  });

  test('a mention leads to its person, whatever their handle is by then', async () => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newClient('Ben')]);
    await ana.hearth.posts.create({ text: `Hello @${ben.handle} and @nobody_has_this` });
    await ben.hearth.profiles.rename({ handle: `${ben.handle}2` });
    await sees(ana.card('Hello'));
    expect(await ana.link('@nobody_has_this').count()).toBe(0);
    await ana.link(`@${ben.handle}`).click();
    await sees(ana.heading(ben.name));
  });
}
