import { eventually } from '../support/stack';
import { losesSightOf, sees } from './demo';
import { postOnHome } from './readers';
import { countListeners, holdCalls } from './traffic';

export function testFeeds(demo) {
  test('home holds at most 12 listeners for 20 posts, and going back keeps its pages and its place', async () => {
    const [ana, ben, tab] = await Promise.all([
      demo.newClient('Ana'),
      demo.newClient('Ben'),
      demo.open(),
    ]);
    await ben.hearth.graph.follow({ userId: ana.id });
    const posts = [];
    for (let n = 1; n <= 23; n++) posts.push(await ana.hearth.posts.create({ text: `Row ${n}.` }));
    await eventually(async () => {
      expect((await ben.hearth.feeds.home({ limit: 30 })).items).toHaveLength(23);
    });
    const { page } = tab;
    const listeners = countListeners(page);
    await tab.signInAs(ben);
    await sees(tab.card('Row 4.'));
    expect(await tab.card('Row').count()).toBe(20);

    // Once these show, the feed and both badges are listening.
    await ana.hearth.posts.create({ text: `Row 24. @${ben.handle}` });
    await ana.hearth.messages.send({ userId: ben.id, text: 'Hello' });
    await sees(tab.card('Row 24.'));
    await sees(tab.tab(/Notifications, \d+ unread/));
    await sees(tab.tab('Messages, 1 unread'));
    await tab.button('Show more').click();
    await sees(tab.card('Row 1.'));
    expect(await tab.card('Row').count()).toBe(24);
    const onHome = listeners.open.size;
    expect(onHome).toBeGreaterThanOrEqual(4);
    expect(listeners.most).toBeLessThanOrEqual(12);

    await ana.hearth.posts.delete({ postId: posts[9].id });
    await losesSightOf(tab.card('Row 10.'));
    const comments = tab.link('0 comments', tab.card('Row 2.'));
    await comments.scrollIntoViewIfNeeded();
    const place = await page.evaluate(() => scrollY);
    expect(place).toBeGreaterThan(1000);
    await comments.click();
    await sees(tab.text('No comments yet.'));
    // The count does notice the listeners of a post.
    await eventually(() => expect(listeners.open.size).toBeGreaterThan(onHome));

    const release = await holdCalls(page, 'feeds.home');
    await page.goBack();
    await sees(tab.card('Row 1.'));
    expect(await tab.card('Row').count()).toBe(23);
    await page.waitForFunction((y) => scrollY === y, place);
    await release();
    await eventually(() => expect(listeners.open.size).toBe(onHome));
  });

  test('following a tag brings its posts home', async () => {
    const [ana, ben] = await Promise.all([demo.newClient('Ana'), demo.newPerson('Ben')]);
    await ana.hearth.posts.create({ text: `A stranger’s #${ana.handle}` });
    await sees(ben.text('Your feed is empty.'));
    await ben.visit(`/tags/${ana.handle.toUpperCase()}`);
    await ben.button('Follow tag').click();
    await sees(ben.button('Unfollow tag'));
    await ben.isAccessible();

    await ben.tab('Home').click();
    await sees(ben.text(`You follow #${ana.handle}`, ben.card('A stranger’s')));
    await ben.link(`#${ana.handle}`).first().click();
    await ben.button('Unfollow tag').click();
    await sees(ben.button('Follow tag'));
    await ben.tab('Home').click();
    await sees(ben.text('Your feed is empty.'));
  });

  test('the top feed puts a liked post before a newer one', async () => {
    const { ana, ben, postId } = await postOnHome(demo, { text: 'Post, liked' });
    await ana.hearth.posts.create({ text: 'Post, newer' });
    await ben.hearth.likes.set({ postId });
    await eventually(async () => {
      expect((await ben.hearth.posts.get({ postId })).counts.likes).toBe(1);
    });
    await sees(ben.text('Post, newer', ben.card('').first()));
    await ben.link('Top').click();
    await sees(ben.text('Post, liked', ben.card('').first()));
    await sees(ben.card('Post, newer'));
    await ben.isAccessible();
  });
}
