import { dropCallsTo, sees } from './demo';

export function testSession(demo) {
  test('a newcomer is told in sentences what is wrong, keeps what they typed, and signs up', async () => {
    const [nia, other] = await Promise.all([demo.open(), demo.newClient('Nia')]);
    await nia.submit({ Email: 'nobody@example.com', Password: 'not-this' }, 'Sign in');
    await sees(nia.text('The email or the password is wrong.'));
    await nia.submit({ Name: 'Nia', Handle: 'n i a' }, 'Sign up');
    await sees(nia.text(/^The handle must consist of the letters/));
    await nia.isAccessible();
    await nia.submit({ Handle: other.handle }, 'Sign up');
    await sees(nia.text(`@${other.handle} is taken.`));
    await nia.submit({ Handle: `${other.handle}2` }, 'Sign up');
    await sees(nia.text('Your feed is empty.'));
    await nia.isAccessible();
  });

  test('a draft outlasts a change of screen and a reload, and signing out leaves nothing', async () => {
    const [ana, ben] = await Promise.all([demo.newPerson('Ana'), demo.newClient('Ben')]);
    await ana.hearth.lists.create({ title: 'Secret presents', data: { items: [] } });
    await ana.hearth.posts.create({ text: 'Secret note', visibility: 'private' });
    await ana.field('New post').fill('Secret draft');
    await ana.tab('Lists').click();
    await ana.page.reload();
    await sees(ana.link(/Secret presents/));
    await ana.tab('Home').click();
    await sees(ana.card('Secret note'));
    expect(await ana.field('New post').inputValue()).toBe('Secret draft');

    await ana.tab('Lists').click();
    await ana.link(/Secret presents/).click();
    await sees(ana.text('Only you are here'));
    await ana.signOut();
    const stored = await ana.page.evaluate(() => JSON.stringify([sessionStorage, localStorage]));
    expect(stored).not.toMatch(new RegExp(`Secret|${ana.id}`));
    // Even one render of Ana's things would be too many.
    await ana.page.evaluate(`window.leaks = [];
      new MutationObserver(() => leaks.push(...(document.body.innerHTML.match(/Secret \\w+/g) ?? [])))
        .observe(document.body, { subtree: true, childList: true, characterData: true });`);

    await ana.signInAs(ben);
    await sees(ana.text('Your feed is empty.'));
    expect(await ana.field('New post').inputValue()).toBe('');
    await dropCallsTo(ana.page, 'lists');
    await ana.tab('Lists').click();
    await sees(ana.text('The server did not answer.'));
    expect(await ana.page.evaluate('leaks')).toEqual([]);
  });

  test('offline, a form says so and keeps its text for another try', async () => {
    const ana = await demo.newPerson('Ana');
    await ana.tab('Lists').click();
    await sees(ana.text('No lists yet.'));
    // With its own connection cut, Firestore's SDK would try to probe google.com.
    await dropCallsTo(ana.page, 'lists');
    await ana.page.evaluate(`Object.defineProperty(navigator, 'onLine', { value: false }).onLine`);
    await ana.submit({ 'Title of a new list': 'Picnic' }, 'Create');
    await sees(ana.text('You are offline. Reconnect, and try again.').first());
    await ana.page.unrouteAll();
    await ana.button('Create').click();
    await sees(ana.heading('Picnic'));
  });
}
