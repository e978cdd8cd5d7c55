// The stack has every feature, and the app is told of fewer. So a wrong call would succeed: they are counted.
import { losesSightOf, sees } from './demo';

const least = ['profiles', 'account', 'posts'];
const social = [...least, 'graph', 'likes', 'comments', 'feeds', 'notifications', 'moderation'];

/** Reloads the app with these features. Gives the set of the features that it calls from then on. */
async function limitTo(features, { page }) {
  await page.route('**/stack.json', async (route) => {
    const stack = await (await route.fetch()).json();
    await route.fulfill({ json: { ...stack, features } });
  });
  await page.goto('about:blank');
  const called = new Set();
  page.on('request', (request) => {
    const op = request.url().endsWith('/hearth') && request.postDataJSON()?.data.op;
    if (op) called.add(op.split('.')[0]);
  });
  return called;
}

export function testFeaturesOff(demo) {
  test.each([
    ['social', social, ['Home', 'Notifications', 'Drafts', 'Settings']],
    ['profiles and posts', least, ['Home', 'Drafts', 'Settings']],
  ])('with only %s, no screen calls or offers another feature', async (_, features, places) => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newClient('Ben')]);
    const { id: postId } = await ben.hearth.posts.create({
      text: `Lunch? #${ben.handle}`,
      poll: { options: ['Noon', 'One'] },
    });
    const called = await limitTo(features, ana);
    const offered = new Set();
    const screens = [
      ['/', ana.field('New post')],
      [`/posts/${postId}`, ana.card('Lunch?')],
      [`/tags/${ben.handle}`, ana.heading(`#${ben.handle}`)],
      [`/people/${ben.handle}`, ana.section('Posts')],
      ['/drafts', ana.heading('Drafts')],
      ['/settings/profile', ana.field('Bio')],
      ['/settings/account', ana.button('Download')],
      ...(features === social
        ? [
            ['/top', ana.link('Top')],
            ['/notifications', ana.heading('Notifications')],
            [`/people/${ben.handle}/followers`, ana.section('Followers')],
            ['/settings/privacy', ana.section('People you block')],
            ['/settings/notifications', ana.field('Muted words')],
          ]
        : []),
    ];
    for (const [path, landmark] of screens) {
      await ana.visit(path);
      await sees(landmark);
      await losesSightOf(ana.text('Loading…').first());
      expect(await ana.page.getByRole('alert').allInnerTexts()).toEqual([]);
      // Those in closed menus too.
      const names = await ana.page
        .locator('main :is(a, button, option)')
        .evaluateAll((all) => all.map((one) => one.ariaLabel ?? one.textContent.trim()));
      for (const name of names) offered.add(name);
    }

    expect(await ana.tab(/./).allInnerTexts()).toEqual(places);
    expect(called).toContain('posts');
    expect([...called].filter((feature) => !features.includes(feature))).toEqual([]);
    expect(offered).toContain('Save draft');
    const ofOthers = /^(Repost|Bookmark|Poll|Noon|Photo|Attach|Choose a photo|Message)|friend/i;
    const ofSocial = /^(Like|Report|Mute|Block|Top|Privacy)|comment|follow|replies/i;
    expect([...offered].filter((name) => ofOthers.test(name))).toEqual([]);
    expect([...offered].some((name) => ofSocial.test(name))).toBe(features === social);
  });

  test('without search, a newcomer finds someone to follow among the public posts', async () => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newClient('Ben')]);
    await ben.hearth.posts.create({ text: 'Anyone here?' });
    await limitTo(social, ana);
    await ana.visit('/');
    await ana.link('find people').click();
    await ana.link(ben.name).click();
    await ana.button('Follow').click();
    await sees(ana.button('Unfollow'));
  });
}
