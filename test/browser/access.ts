import { emailOf, samplePassword } from '../../cli/seed/community';
import { focused, losesSightOf, pressed, sees } from './demo';

export function testAccess(demo) {
  test('the keyboard alone signs in, posts, likes and changes screens', async () => {
    const user = await demo.open();
    const { page } = user;
    async function tabTo(locator, key = 'Tab') {
      await sees(locator);
      for (let presses = 0; (await focused(locator).count()) === 0; presses++) {
        expect(presses).toBeLessThan(40);
        await page.keyboard.press(key);
      }
      expect(await locator.evaluate((one) => getComputedStyle(one).outlineStyle)).toBe('solid');
    }

    const account = await demo.newClient('Farah');
    await tabTo(user.field('Email'));
    await page.keyboard.type(emailOf(account.handle));
    await tabTo(user.field('Password'));
    await page.keyboard.type(samplePassword);
    await page.keyboard.press('Enter');
    await sees(focused(page.getByRole('main')));
    await tabTo(user.field('New post'));
    await page.keyboard.type('No mouse today');
    await tabTo(user.button('Post'));
    await page.keyboard.press('Enter');

    const like = user.button(/^Like/, user.card('No mouse today'));
    await tabTo(like);
    await page.keyboard.press('Space');
    await sees(focused(pressed(like)));

    const more = user.button('More about this post', user.card('No mouse today'));
    await tabTo(more);
    for (const key of ['Enter', 'ArrowDown', 'ArrowDown']) await page.keyboard.press(key);
    await sees(focused(user.button('Edit')));
    await page.keyboard.press('Enter');
    await sees(page.getByRole('dialog').locator(':focus'));
    await page.keyboard.press('Escape');
    await sees(focused(more));

    await tabTo(user.tab('Groups'), 'Shift+Tab');
    await page.keyboard.press('Enter');
    await sees(focused(page.getByRole('main')));
    await sees(user.heading('Groups'));

    await tabTo(user.link('Skip to content', page), 'Shift+Tab');
    await page.keyboard.press('Enter');
    await sees(focused(page.getByRole('main')));
    expect(page.url()).toMatch(/#\/groups$/);
  });

  test('no screen is wider than a small phone, even with the longest words', async () => {
    const long = 'W'.repeat(50);
    const phone = { viewport: { width: 320, height: 640 }, hasTouch: true };
    const [ana, ben] = await Promise.all([demo.newPerson('Ana', phone), demo.newClient('Ben')]);
    const writer = ben.hearth;
    await writer.profiles.update({ patch: { displayName: long, interests: [long] } });
    await ana.hearth.graph.follow({ userId: ben.id });
    // A tag of its own, so that runs on one stack don't make it trend.
    const tag = `#${long.slice(ben.handle.length)}${ben.handle}`;
    await writer.posts.create({ text: `${tag} @${ana.handle}`, poll: { options: [long, 'No'] } });
    const { id: groupId } = await ana.hearth.groups.create({ name: long });
    await ana.hearth.questions.ask({ groupId, title: `${long}?`, text: long });
    await ana.hearth.lists.create({
      title: long,
      data: { items: [{ id: 'a', name: long, needed: 2, brought: 1 }] },
    });

    const steps = [
      [ana.link('0 comments', ana.card(tag)), ana.heading('Comments')],
      [ana.link(long), ana.link('Message')],
      [ana.link('Message'), ana.field('Your message')],
      [ana.tab('Messages'), ana.field('Write to')],
      [ana.tab('Notifications'), ana.card(long).first()],
      [ana.tab('Search'), ana.heading('Latest public posts')],
      [ana.tab('Groups'), ana.heading('Groups')],
      [ana.link(/WWW/).first(), ana.link('Events')],
      [ana.link('Questions'), ana.link(`${long}?`)],
      [ana.link(`${long}?`), ana.field('Your answer')],
      [ana.tab('More'), ana.heading('More')],
      [ana.link('Deck'), ana.button('Pass')],
      [ana.tab('More'), ana.heading('More')],
      [ana.link('Lists'), ana.heading('Lists')],
      [ana.link(/WWW/), ana.row(long)],
    ];
    for (const [control, content] of steps) {
      await sees(control);
      await expectToFit(ana);
      await control.tap();
      await sees(content);
    }
    await expectToFit(ana);
  });
}

async function expectToFit({ page, text }) {
  await losesSightOf(text('Loading…').first());
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  expect([page.url(), width]).toEqual([page.url(), page.viewportSize().width]);
}
