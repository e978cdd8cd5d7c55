import { samplePhoto } from '../support/sample-files';
import { eventually } from '../support/stack';
import { focused, losesSightOf, sees } from './demo';

export function testComposer(demo) {
  test('a half-written post survives a change of screen, but does not reach the next user', async () => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newClient('Ben')]);
    await ana.field('New post').fill('Half a thought');
    await ana.button('Poll').click();
    await ana.field('Option 1').fill('Tea');
    await ana.field('Who can see it').selectOption('Followers');
    const photo = { name: 'a.jpg', mimeType: 'image/jpeg', buffer: await samplePhoto() };
    await ana.page.locator('input[type=file]').setInputFiles(photo);

    await ana.tab('Bookmarks').click();
    await sees(ana.heading('Bookmarks'));
    await ana.tab('Home').click();
    await sees(ana.field('Describe a.jpg'));
    const fields = ['New post', 'Option 1', 'Who can see it'];
    const values = await Promise.all(fields.map((label) => ana.field(label).inputValue()));
    expect(values).toEqual(['Half a thought', 'Tea', 'followers']);

    await ana.signOut();
    await ana.signInAs(ben);
    expect(await ana.field('New post').inputValue()).toBe('');
    expect(await ana.field('Describe a.jpg').count()).toBe(0);
  });

  test('characters are counted as the server counts them', async () => {
    const ana = await demo.newPerson('Ana');
    const full = `👩‍👩‍👧‍👦🇵🇹e\u0301\n${'a'.repeat(496)}`;
    await ana.submit({ 'New post': `${full}!` }, 'Post');
    await sees(ana.text('1 character too many'));
    await sees(ana.text('up to 500 characters', ana.page.getByRole('alert')));

    await ana.field('New post').fill(full);
    await sees(ana.text(/^0 characters left/));
    await ana.button('Post').click();
    await sees(ana.card('👩‍👩‍👧‍👦'));
    await sees(ana.text('500 characters left'));
  });

  test('suggestions take the arrow keys, Enter and Escape', async () => {
    const ana = await demo.newPerson('Ana');
    const { keyboard } = ana.page;
    const tag = `#${ana.handle}`;
    await ana.hearth.posts.create({ text: `${tag}_a ${tag}_b ${tag}_c` });
    await eventually(async () => {
      expect((await ana.hearth.discovery.tags({ prefix: ana.handle })).items).toHaveLength(3);
    });
    const box = ana.field('New post');
    const list = ana.page.getByRole('listbox', { name: 'Suggestions' });
    await box.fill(`See ${tag}`);
    await sees(list);
    expect(await box.getAttribute('aria-controls')).toBe(await list.getAttribute('id'));
    await ana.isAccessible();

    const words = await list.getByRole('option').allTextContents();
    for (const [key, index] of [
      ['ArrowUp', 2],
      ['ArrowDown', 0],
      ['ArrowDown', 1],
    ] as const) {
      await keyboard.press(key);
      const selected = list.getByRole('option', { selected: true });
      expect(await selected.textContent()).toBe(words[index]);
      expect(await box.getAttribute('aria-activedescendant')).toBe(
        await selected.getAttribute('id'),
      );
    }
    await keyboard.press('Enter');
    await losesSightOf(list);
    await keyboard.type(tag);
    await sees(list);
    await keyboard.press('Escape');
    await losesSightOf(list);
    expect(await box.getAttribute('aria-activedescendant')).toBeNull();
    await keyboard.press('Enter');
    await sees(focused(box));
    expect(await box.inputValue()).toBe(`See ${words[1]} ${tag}\n`);
  });

  test('a warning covers a post, and its author chooses who may reply', async () => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newPerson('Ben')]);
    await ben.hearth.graph.follow({ userId: ana.id });
    await ana.button('Content warning').click();
    await ana.field('Who may reply').selectOption('No replies');
    await ana.submit({ 'New post': 'The gardener did it', Warning: 'Spoilers' }, 'Post');

    await ben.link('0 comments', ben.card('Spoilers')).click();
    await sees(ben.text('Replies are closed.'));
    expect(await ben.field('Your comment').count()).toBe(0);
    expect(await ben.text('The gardener did it').isVisible()).toBe(false);
    await ben.text('Spoilers').click();
    await sees(ben.text('The gardener did it'));
  });

  test('drafts are saved, edited, scheduled, published and discarded', async () => {
    const ana = await demo.newPerson('Ana', { timezoneId: 'Europe/Athens' });
    await ana.submit({ 'New post': 'First try' }, 'Save draft');
    await sees(ana.text('Saved.'));
    await ana.button('Publish later').click();
    await ana.submit({ 'New post': 'New year', 'Publish at': '2020-01-01T18:00' }, 'Schedule');
    await sees(ana.text('future', ana.page.getByRole('alert')));
    await ana.submit({ 'Publish at': '2040-01-01T18:00' }, 'Schedule');
    await sees(ana.text('Scheduled.'));
    const times = async () =>
      (await ana.hearth.posts.scheduled({})).items.map(({ publishAt }) => publishAt);
    expect(await times()).toEqual(['2040-01-01T16:00:00.000Z']);

    await ana.link('your drafts').click();
    await sees(ana.text('Scheduled for 1 January 2040 at 18:00', ana.card('New year')));
    await ana.isAccessible();
    await ana.button('Edit', ana.card('New year')).click();
    expect(await ana.field('Publish at').inputValue()).toBe('2040-01-01T18:00');
    await ana.button('Publish later').click();
    await ana.submit({ 'Your draft': 'Some day' }, 'Save');
    await sees(ana.text(/^Draft$/, ana.card('Some day')));
    expect(await times()).toEqual([]);

    await ana.button('Discard', ana.card('Some day')).click();
    await ana.button('Publish now', ana.card('First try')).click();
    await sees(ana.text('No drafts or scheduled posts.'));
    await ana.tab('Home').click();
    await sees(ana.button('Like, 0 likes', ana.card('First try')));
  });
}
