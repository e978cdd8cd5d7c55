import { dropCallsTo, losesSightOf, pressed, sees } from './demo';
import { postMenu, postOnHome } from './readers';
import { answerTo, holdCalls } from './traffic';

export function testPosts(demo) {
  test("two browsers see each other's post, like, vote and comment without reloading", async () => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newPerson('Ben')]);
    await ben.hearth.graph.follow({ userId: ana.id });
    await ana.hearth.posts.create({ text: 'Seed swap on Saturday' });
    await sees(ben.card('Seed swap on Saturday'));
    const loads = [];
    for (const { page } of [ana, ben]) page.on('load', () => loads.push(page.url()));

    const tag = `#picnic_${ana.handle}`;
    await ana.field('New post').fill(`Lunch, @${ben.handle.slice(0, -1)}`);
    await ana.page.getByRole('option', { name: `@${ben.handle}` }).click();
    await ana.page.keyboard.type(tag);
    await ana.button('Poll').click();
    await ana.submit({ 'Option 1': 'Noon', 'Option 2': 'One' }, 'Post');
    const [hers, his] = [ana, ben].map((one) => one.card(`Lunch, @${ben.handle} ${tag}`));

    // Other people's likes and votes are live on a post's own screen.
    await ana.link('0 comments', hers).click();
    await sees(ana.text('No comments yet.'));

    await ben.button('Like, 0 likes', his).click();
    await sees(ana.button('Like, 1 like', hers));
    await sees(pressed(ben.button('Like, 1 like', his)));

    await ben.button('Noon 0%', his).click();
    await sees(ana.button('Noon 100%', hers));
    await sees(pressed(ben.button('Noon 100%', his)));

    await ben.link('0 comments', his).click();
    await ben.submit({ 'Your comment': 'I will bring bread.' }, 'Comment');
    await sees(ana.text('I will bring bread.'));

    await ben.link(tag).click();
    await sees(ben.heading(tag));
    await ben.button('Like, 1 like', his).click();
    await sees(ana.button('Like, 0 likes', hers));

    await ben.tab('Home').click();
    await sees(ben.heading('Home'));
    await sees(his);
    await ana.choose(postMenu, 'Delete post', hers);
    await losesSightOf(his);
    expect(loads).toEqual([]);
  });

  test("users' text stays text, and only http(s) addresses become links", async () => {
    const markup = '<img src=x onerror=alert(1)><b>bold</b>';
    const others = 'javascript:alert(1) data:text/html,hi ftp://example.com/a mailto:a@example.com';
    const text = `${markup} ${others} https://example.com/a?b=c#d.`;
    const writer = await demo.open();
    await writer.submit({ Name: markup, Handle: `marked_${Date.now()}` }, 'Sign up');
    await writer.submit({ 'New post': text }, 'Post');

    const card = writer.card(text);
    await sees(writer.link(markup, card));
    expect(await writer.page.locator('b, img[src=x]').count()).toBe(0);
    const hrefs = await writer
      .text(text, card)
      .locator('a')
      .evaluateAll((links) => links.map((link) => link.getAttribute('href')));
    expect(hrefs).toEqual(['https://example.com/a?b=c#d']);
  });

  test('a failure is shown, keeps what was typed, and can be tried again', async () => {
    const dev = await demo.newPerson('Dev');
    await dev.submit({ 'New post': 'a'.repeat(501) }, 'Post');
    await sees(dev.text('up to 500 characters', dev.page.getByRole('alert')));
    expect(await dev.field('New post').inputValue()).toHaveLength(501);

    await dropCallsTo(dev.page, 'lists');
    await dev.tab('Lists').click();
    await sees(dev.text('Loading…'));
    await sees(dev.text('The server did not answer', dev.page.getByRole('alert')));
    await dev.page.unrouteAll();
    await dev.button('Try again').click();
    await sees(dev.text('No lists yet.'));

    for (const [path, message] of [
      ['/posts/a%2Fb', 'is not a valid id'],
      ['/posts/none', 'This post is gone'],
      ['/people/nobody', 'There is no such person.'],
      ['/lists/none', 'No such list.'],
      ['/nowhere', 'There is nothing at this address.'],
    ]) {
      await dev.visit(path);
      await sees(dev.text(message));
    }
  });

  test('a mention is a link, and a handle that nobody has is none', async () => {
    const cleo = await demo.newClient('Cleo');
    const text = `Hello @${cleo.handle} and @nobody_has_this`;
    const { ben, card } = await postOnHome(demo, { text });
    expect(await ben.text(text, card).getByRole('link').allTextContents()).toEqual([
      `@${cleo.handle}`,
    ]);
    await ben.link(`@${cleo.handle}`, card).click();
    await sees(ben.heading(cleo.name));
  });

  test('a like, a repost, a bookmark and a vote show while their calls are held back', async () => {
    const poll = { options: ['Yes', 'No'] };
    const { ben, postId, card } = await postOnHome(demo, { text: 'Rain today?', poll });
    const steps = [
      ['likes.set', 'Like, 0 likes', 'Like, 1 like'],
      ['bookmarks.set', 'Bookmark', 'Bookmark'],
      ['polls.vote', 'Yes 0%', 'Yes 100%'],
      ['reposts.set', 'Repost, 0 reposts', 'Repost, 1 repost'],
    ];
    const releases = [];
    for (const [op, before, after] of steps) {
      releases.push(await holdCalls(ben.page, op));
      await ben.button(before, card).click();
      await sees(pressed(ben.button(after, card)));
    }
    const stored = async () => (await ben.hearth.posts.get({ postId })).viewer;
    expect(await stored()).toEqual({ like: null, reposted: false, bookmarked: false });

    for (const release of releases) await release();
    expect(await stored()).toEqual({ like: 'like', reposted: true, bookmarked: true });
    expect((await ben.hearth.polls.results({ postId })).choices).toEqual([0]);
    await sees(ben.text(`${ben.name} reposted`, card));
    for (const [, , after] of steps) await sees(pressed(ben.button(after, card)));
    await ben.isAccessible();
  });

  test('a refused like rolls back, with a sentence', async () => {
    const { ana, ben, postId, card } = await postOnHome(demo, { text: 'Soon gone' });
    // This list has no listener, so the post stays on it.
    await ben.link('Top').click();
    await sees(ben.link('Top').and(ben.page.locator('[aria-current]')));
    const release = await holdCalls(ben.page, 'likes.set');
    await ben.button('Like, 0 likes', card).click();
    await sees(pressed(ben.button('Like, 1 like', card)));

    await ana.hearth.posts.delete({ postId });
    await release();
    expect(await card.getByRole('alert').textContent()).toMatch(/^[A-Z][a-z ]+ post[a-z ,]*\.$/);
    await sees(ben.button('Like, 0 likes', card));
    expect(await ben.button('Like, 0 likes', card).getAttribute('aria-pressed')).toBe('false');
  });

  test('bookmarks have a screen, and leave it when they are cleared', async () => {
    const { ben, card } = await postOnHome(demo, { text: 'Worth keeping' });
    await ben.button('Bookmark', card).click();
    await ben.tab('Bookmarks').click();
    await sees(ben.heading('Bookmarks'));
    await sees(pressed(ben.button('Bookmark', card)));
    await ben.isAccessible();
    await ben.button('Bookmark', card).click();
    await sees(ben.text('No bookmarks yet.'));
  });

  test('a post is quoted and reported, and the quote says when it is gone', async () => {
    const { ana, ben, postId, card } = await postOnHome(demo, { text: 'Frost tonight' });
    await ben.choose(postMenu, 'Report', card);
    const reported = answerTo(ben.page, 'moderation.report');
    await ben.button('Send report').click();
    expect((await reported).request().postDataJSON().data.target).toEqual({
      type: 'post',
      postId,
    });
    expect((await reported).ok()).toBe(true);
    await ben.button('Done').click();

    await ben.button('Quote, 0 quotes', card).click();
    await ben.isAccessible();
    await ben.field('Your quote').fill('Cover the beans');
    await ben.button('Post', ben.dialog('Quote this post')).click();
    const quote = ben.card('Cover the beans');
    await ben.choose(postMenu, 'Open', quote);
    await sees(ben.heading('Post'));
    await sees(ben.text('Frost tonight', quote.getByRole('blockquote')));
    await ana.hearth.posts.delete({ postId });
    await sees(ben.text('The quoted post is gone', quote));
  });

  test('a post is edited, keeping its link card, and is pinned and unpinned', async () => {
    const ana = await demo.newPerson('Ana');
    const attachments = [
      { type: 'link', url: 'https://example.com/seeds', title: 'Seed list' },
      { type: 'image', url: 'https://example.com/old.jpg', alt: 'Last year' },
    ];
    await ana.hearth.posts.create({ text: 'Swap on Sunday', attachments });
    await ana.choose(postMenu, 'Edit', ana.card('Swap on Sunday'));
    await ana.button('Remove Last year').click();
    await ana.isAccessible();
    await ana.submit({ 'Your post': 'Swap on Monday' }, 'Save');
    const card = ana.card('Swap on Monday');
    await sees(ana.text('Edited', card));
    await sees(ana.link(/Seed list/, card));
    expect(await ana.text('Last year').count()).toBe(0);

    const pinned = async () => (await ana.hearth.posts.pinned({})).items.map(({ text }) => text);
    await ana.choose(postMenu, 'Pin', card);
    await sees(ana.text('Pinned', card));
    expect(await pinned()).toEqual(['Swap on Monday']);
    await ana.choose(postMenu, 'Unpin', card);
    await losesSightOf(ana.text('Pinned', card));
    expect(await pinned()).toEqual([]);
  });
}
