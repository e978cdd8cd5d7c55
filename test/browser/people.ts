import { eventually } from '../support/stack';
import { dropCallsTo, losesSightOf, sees } from './demo';

const menu = 'More about this person';
const idsOf = ({ items }) => items.map(({ id }) => id);

/** A list gains its people shortly after they have asked. */
const untilListed = (list, people) =>
  eventually(async () =>
    expect(idsOf(await list()).sort()).toEqual(people.map(({ id }) => id).sort()),
  );

/** Keeps the calls of one operation waiting, until the function that it returns is called. */
async function holdCalls(page, operation) {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route('**/hearth', async (route) => {
    if (route.request().postDataJSON()?.data.op === operation) await released;
    await route.continue();
  });
  return release;
}

export function testPeople(demo) {
  test('a follow shows before the server has answered, and a block empties the feed', async () => {
    const [nia, eli] = await Promise.all([demo.newPerson('Nia'), demo.newClient('Eli')]);
    await eli.hearth.posts.create({ text: 'Twelve jars', visibility: 'followers' });
    await sees(nia.text('Your feed is empty.'));
    await nia.visit(`/people/${eli.handle}`);
    await sees(nia.text('No posts that you can see.'));

    const release = await holdCalls(nia.page, 'graph.follow');
    await nia.button('Follow').click();
    await sees(nia.button('Unfollow'));
    await sees(nia.link('1 follower'));
    release();
    await sees(nia.card('Twelve jars'));
    await nia.isAccessible();
    await nia.tab('Home').click();
    await sees(nia.heading('Home'));

    await nia.link(eli.name, nia.card('Twelve jars')).click();
    await nia.choose(menu, 'Block');
    await sees(nia.button('Unblock'));
    await nia.tab('Home').click();
    await sees(nia.text('Your feed is empty.'));
    await nia.visit(`/people/${eli.handle}`);
    await sees(nia.text('There is no such person.'));
    await nia.visit('/settings/privacy');
    await nia.button('Unblock').click();
    await sees(nia.text('You block nobody.'));
  });

  test('a follow that fails is taken back, and says why', async () => {
    const [nia, eli] = await Promise.all([demo.newPerson('Nia'), demo.newClient('Eli')]);
    await nia.visit(`/people/${eli.handle}`);
    await sees(nia.button('Follow'));
    await dropCallsTo(nia.page, 'graph');
    await nia.button('Follow').click();
    await sees(nia.text('The server did not answer.'));
    await sees(nia.button('Follow'));
    await sees(nia.link('0 followers'));
  });

  test('a profile shows its pinned posts first, and its owner can be muted', async () => {
    const [nia, eli] = await Promise.all([demo.newPerson('Nia'), demo.newClient('Eli')]);
    const { id: postId } = await eli.hearth.posts.create({ text: 'Read me first' });
    await eli.hearth.posts.create({ text: 'Small talk' });
    await eli.hearth.posts.pin({ postId });
    await nia.visit(`/people/${eli.handle}`);
    await sees(nia.text('Read me first', nia.section('Pinned')));
    await sees(nia.text('Small talk', nia.section('Posts')));
    expect(await nia.text('Small talk', nia.section('Pinned')).count()).toBe(0);

    await nia.choose(menu, 'Mute');
    await sees(nia.text(/^Muted$/));
    await nia.choose(menu, 'Unmute');
    await losesSightOf(nia.text(/^Muted$/));
    await nia.choose(menu, 'Mute');
    await sees(nia.text(/^Muted$/));
    await nia.visit('/settings/privacy');
    await sees(nia.link(eli.name, nia.section('People you mute')));
    await nia.button('Unmute').click();
    await sees(nia.text('You mute nobody.'));
  });

  test('a private account approves, rejects and removes followers', async () => {
    const [pia, ben, cy] = await Promise.all([
      demo.newPerson('Pia'),
      demo.newClient('Ben'),
      demo.newClient('Cy'),
    ]);
    await pia.visit('/settings/privacy');
    await pia.field('Private account').check();
    await pia.button('Save visibility').click();
    await sees(pia.text('Saved.'));
    for (const { hearth } of [ben, cy]) await hearth.graph.follow({ userId: pia.id });
    await untilListed(pia.hearth.graph.requests, [ben, cy]);

    await pia.link(/^My profile/, pia.page).click();
    await pia.link('0 followers').click();
    const rowOf = ({ name }) => pia.page.locator('.rows > *', { hasText: name });
    await sees(rowOf(cy));
    await pia.isAccessible();
    await pia.button('Reject', rowOf(cy)).click();
    await losesSightOf(rowOf(cy));
    await pia.button('Approve', rowOf(ben)).click();
    await sees(pia.link(ben.name, pia.section('Followers')));
    await losesSightOf(pia.section('Follow requests'));
    expect(idsOf(await pia.hearth.graph.followers({ userId: pia.id }))).toEqual([ben.id]);

    await pia.button('Remove').click();
    await sees(pia.text('No followers yet.'));
  });

  test('a stranger asks to follow a private account, and manages whom they follow', async () => {
    const [nia, pia, eli] = await Promise.all([
      demo.newPerson('Nia'),
      demo.newClient('Pia'),
      demo.newClient('Eli'),
    ]);
    await pia.hearth.profiles.update({ patch: { private: true } });
    await nia.hearth.graph.follow({ userId: eli.id });
    await nia.visit(`/people/${pia.handle}`);
    await sees(nia.text('Private account'));
    await nia.button('Follow').click();
    await sees(nia.button('Withdraw request'));
    await untilListed(pia.hearth.graph.requests, [nia]);
    await untilListed(() => nia.hearth.graph.followers({ userId: eli.id }), [nia]);
    await nia.link('0 followers').click();
    await sees(nia.text(/is private/));

    await nia.visit(`/people/${eli.handle}/followers`);
    await sees(nia.link(nia.name, nia.section('Followers')));
    expect(await nia.button('Remove').count()).toBe(0);

    await nia.visit(`/people/${nia.handle}/following`);
    await sees(nia.link(pia.name, nia.section('Sent requests')));
    await nia.isAccessible();
    await nia.button('Withdraw').click();
    await losesSightOf(nia.section('Sent requests'));
    await nia.button('Unfollow').click();
    await sees(nia.text('Nobody is followed yet.'));
  });

  test('friends are asked, accepted, declined and removed', async () => {
    const [ana, ben, cy] = await Promise.all([
      demo.newPerson('Ana'),
      demo.newClient('Ben'),
      demo.newClient('Cy'),
    ]);
    await ana.visit(`/people/${ben.handle}`);
    await ana.button('Add friend').click();
    await ana.button('Withdraw friend request').click();
    await ana.button('Add friend').click();
    await sees(ana.button('Withdraw friend request'));
    await cy.hearth.friends.request({ userId: ana.id });
    await untilListed(ana.hearth.friends.requests, [cy]);

    await ana.tab('Friends').click();
    await sees(ana.link(ben.name, ana.section('Sent requests')));
    await sees(ana.link(cy.name, ana.section('Friend requests')));
    await ana.isAccessible();
    await ana.button('Withdraw').click();
    await losesSightOf(ana.section('Sent requests'));
    await ana.button('Decline').click();
    await losesSightOf(ana.section('Friend requests'));

    for (const { hearth } of [ben, cy]) await hearth.friends.request({ userId: ana.id });
    await ben.hearth.friends.request({ userId: cy.id });
    await cy.hearth.friends.accept({ userId: ben.id });
    await untilListed(ana.hearth.friends.requests, [ben, cy]);
    await untilListed(() => ben.hearth.friends.list({ userId: ben.id }), [cy]);
    await ana.visit(`/people/${ben.handle}`);
    await ana.button('Accept friend request').click();
    await sees(ana.button('Unfriend'));
    await ana.tab('Friends').click();
    await ana.button('Accept').click();
    await sees(ana.link(cy.name, ana.section('Your friends')));

    await untilListed(() => ben.hearth.friends.list({ userId: ben.id }), [ana, cy]);
    await ana.visit(`/people/${ben.handle}/friends`);
    await sees(ana.link(ana.name, ana.section('Their friends')));
    await sees(ana.link(cy.name, ana.section('Friends in common')));
    await ana.isAccessible();
    await ana.visit(`/people/${ben.handle}`);
    await ana.button('Unfriend').click();
    await sees(ana.button('Add friend'));
    await ana.tab('Friends').click();
    await sees(ana.link(cy.name, ana.section('Your friends')));
    await losesSightOf(ana.link(ben.name));
    await ana.button('Unfriend').click();
    await sees(ana.text('No friends yet.'));
  });
}
