import { eventually } from '../support/stack';
import { losesSightOf, pressed, sees } from './demo';
import { holdCalls } from './traffic';

const startsAt = '2999-01-01T10:00:00Z';

export function testGroups(demo) {
  test('someone joins a group, takes a seat at its event, votes, answers and asks', async () => {
    const [dev, ana, ben] = await Promise.all([
      demo.newPerson('Dev'),
      demo.newClient('Ana'),
      demo.newClient('Ben'),
    ]);
    const name = `Gardeners of ${ana.name}`;
    const { id: groupId } = await ana.hearth.groups.create({ name });
    await ben.hearth.groups.join({ groupId });
    const { id: eventId } = await ana.hearth.events.create({
      groupId,
      title: 'Seed swap',
      startsAt,
      capacity: 12,
    });
    for (const { hearth } of [ana, ben]) await hearth.events.rsvp({ eventId, status: 'going' });
    const { id: questionId } = await ana.hearth.questions.ask({
      groupId,
      title: 'Why do my tomatoes split?',
      text: 'After rain.',
    });
    await ben.hearth.questions.answer({ questionId, text: 'Pick them a day earlier?' });
    await eventually(async () => {
      expect((await ana.hearth.groups.get({ groupId })).counts.members).toBe(2);
      expect((await ana.hearth.questions.list({ groupId })).items).toHaveLength(1);
    });

    await dev.tab('Groups').click();
    await dev.link(new RegExp(name), dev.section('More groups')).click();
    await dev.link('Events').click();
    await sees(dev.text('2 of 12 going'));
    await dev.button('Join').click();
    await sees(dev.text('3 members'));
    await dev.button('Going').click();
    await sees(pressed(dev.button('Going')));
    await sees(dev.text('3 of 12 going'));
    await dev.isAccessible();
    await dev.link('Seed swap').click();
    await sees(dev.link(dev.name, dev.section('Who is going')));
    await dev.isAccessible();

    await dev.link(name).click();
    await dev.link('Questions').click();
    await dev.link('Why do my tomatoes split?').click();
    const answer = dev.card('Pick them a day earlier?');
    const release = await holdCalls(dev.page, 'questions.vote');
    await dev.button('Vote up', answer).click();
    await sees(dev.text('1 point', answer));
    await sees(pressed(dev.button('Vote up', answer)));
    await release();
    await eventually(async () =>
      expect((await dev.hearth.questions.answers({ questionId })).items[0].viewer.vote).toBe(1),
    );
    await dev.submit({ 'Your answer': 'Split ones make good sauce.' }, 'Answer');
    await sees(dev.card('Split ones make good sauce.'));
    await dev.isAccessible();

    await dev.link(name).click();
    await dev.link('Questions').click();
    await dev.text('Ask a question').click();
    await dev.isAccessible();
    await dev.submit({ 'Your question': 'Who has dill?', Details: 'For pickles.' }, 'Ask');
    await sees(dev.heading('Who has dill?'));
    await sees(dev.text('No answers yet.'));
  });

  test('on their own screens, an event is for members, and a post has its moderator’s actions', async () => {
    const [dev, ana] = await Promise.all([demo.newPerson('Dev'), demo.newClient('Ana')]);
    const { id: groupId } = await ana.hearth.groups.create({ name: 'Rowers' });
    const { id: eventId } = await ana.hearth.events.create({ groupId, title: 'Race', startsAt });
    const { id: postId } = await ana.hearth.posts.create({ groupId, text: 'Oars' });
    await ana.hearth.comments.create({ postId, text: 'Spare ones' });
    await dev.visit(`/events/${eventId}`);
    await sees(dev.text('Join the group to attend.'));
    expect(await dev.button('Going').count()).toBe(0);
    await dev.button('Join').click();
    await dev.button('Going').click();
    await sees(pressed(dev.button('Going')));

    await ana.hearth.groups.setRole({ groupId, userId: dev.id, role: 'moderator' });
    await dev.visit(`/posts/${postId}`);
    await dev.page.reload();
    await dev.choose('More about this post', 'Pin');
    await sees(dev.text(/Pinned/));
    await dev.choose('More about this comment', 'Delete comment');
    await sees(dev.text('No comments yet.'));
    await dev.choose('More about this post', 'Delete post');
    await sees(dev.text('This post is gone'));
  });

  test('a refused vote is taken back, with the reason', async () => {
    const [dev, ana] = await Promise.all([demo.newPerson('Dev'), demo.newClient('Ana')]);
    const { id: groupId } = await ana.hearth.groups.create({ name: 'Knitters' });
    const { id } = await ana.hearth.questions.ask({ groupId, title: 'Wool?', text: 'Or silk?' });
    await dev.visit(`/questions/${id}`);
    await dev.button('Vote up').click();
    await sees(
      dev
        .card('Or silk?')
        .getByRole('alert')
        .filter({ hasText: /member|join/i }),
    );
    await sees(dev.text('0 points'));
    await losesSightOf(pressed(dev.button('Vote up')));
  });

  test('someone starts a group, plans an event, pins a post, renames and deletes it', async () => {
    const farah = await demo.newPerson('Farah');
    await farah.tab('Groups').click();
    await sees(farah.text('You are in no group yet.'));
    await farah.isAccessible();
    await farah.button('New group').click();
    await farah.field('Who can join').selectOption('Members are approved');
    await farah.isAccessible();
    await farah.submit({ Name: 'Bakers', Description: 'Flour everywhere.' }, 'Create');
    await sees(farah.heading('Bakers'));
    await sees(farah.text('1 member'));
    await sees(farah.text('Members are approved'));
    await sees(farah.text('No posts yet.'));

    for (const text of ['House rules', 'Rye today']) {
      await farah.submit({ 'New post': text }, 'Post');
      await sees(farah.section('Latest').getByText(text));
    }
    await farah.choose('More about this post', 'Pin', farah.card('House rules'));
    await sees(farah.section('Pinned').getByText('House rules'));
    await losesSightOf(farah.section('Latest').getByText('House rules'));
    await farah.isAccessible();
    await farah.choose('More about this post', 'Unpin', farah.card('House rules'));
    await sees(farah.section('Latest').getByText('House rules'));

    await farah.link('Events').click();
    await sees(farah.text('Nothing is planned.'));
    await farah.text('Plan an event').click();
    await farah.submit({ What: 'Bread day', When: '2999-01-01T10:00' }, 'Announce');
    await sees(farah.text('0 going', farah.card('Bread day')));

    await farah.choose('More about this group', 'Edit');
    await farah.submit({ Name: 'Night bakers' }, 'Save');
    await sees(farah.heading('Night bakers'));
    await sees(farah.text('Members are approved'));
    await farah.choose(
      'More about this group',
      'Delete',
      farah.page.locator('main header').first(),
    );
    await sees(farah.text('You are in no group yet.'));
  });

  test('an owner approves, invites, promotes, removes, bans, and leaves after handing over', async () => {
    const [ana, ben, cem] = await Promise.all([
      demo.newPerson('Ana'),
      demo.newPerson('Ben'),
      demo.newClient('Cem'),
    ]);
    const { id: groupId } = await ana.hearth.groups.create({ name: 'Choir', access: 'approval' });
    await ben.visit(`/groups/${groupId}`);
    await sees(ben.text('Only members can read in this group.'));
    await ben.button('Ask to join').click();
    await sees(ben.button('Withdraw request'));

    await ana.visit(`/groups/${groupId}/members`);
    await ana.pick('Invite someone', cem);
    await sees(ana.link(cem.name, ana.section('Invited')));
    await sees(ana.link(ben.name, ana.section('Requests')));
    await ana.isAccessible();
    await cem.hearth.groups.join({ groupId });
    await ana.button('Approve').click();
    await sees(ana.link(ben.name, ana.section('Members')));
    await losesSightOf(ana.section('Requests'));
    await ana.choose(`Manage ${ben.name}`, 'Make moderator');
    await sees(ana.text(/^moderator$/));

    await ben.visit(`/groups/${groupId}/members`);
    await ben.page.reload();
    await ben.button(`Manage ${cem.name}`).click();
    expect(await ben.button(/^Make /).count()).toBe(0);
    expect(await ben.button(`Manage ${ana.name}`).count()).toBe(0);
    await ben.button('Ban').click();
    await ben.button('Unban', ben.section('Banned')).click();
    await losesSightOf(ben.link(cem.name));

    await ana.hearth.groups.invite({ groupId, userId: cem.id });
    await cem.hearth.groups.join({ groupId });
    await ana.choose(`Manage ${cem.name}`, 'Remove');
    await losesSightOf(ana.link(cem.name));

    await ana.button('Leave').click();
    await sees(ana.page.getByRole('alert').filter({ hasText: /owner/ }));
    await ana.choose(`Manage ${ben.name}`, 'Make owner');
    await losesSightOf(ana.text(/^moderator$/));
    await ana.button('Leave').click();
    await sees(ana.button('Ask to join'));
    const { items } = await ben.hearth.groups.members({ groupId });
    expect(items).toMatchObject([{ user: { id: ben.id }, role: 'owner' }]);
  });

  test('someone accepts an invitation to a private group, reports it and leaves', async () => {
    const [ben, ana] = await Promise.all([demo.newPerson('Ben'), demo.newClient('Ana')]);
    const { id: groupId } = await ana.hearth.groups.create({ name: 'Deals', access: 'private' });
    await ana.hearth.groups.invite({ groupId, userId: ben.id });
    await ben.tab('Groups').click();
    await ben.link(/Deals/, ben.section('Invitations')).click();
    await ben.button('Accept invitation').click();
    await sees(ben.field('New post'));

    await ben.choose('More about this group', 'Report');
    const sent = ben.page.waitForRequest((request) =>
      request.postData()?.includes('moderation.report'),
    );
    await ben.button('Send report').click();
    expect((await sent).postData()).toContain(JSON.stringify({ type: 'group', groupId }));
    await ben.button('Done').click();

    await ben.button('Leave').click();
    await sees(ben.text('You are in no group yet.'));
    await losesSightOf(ben.section('Invitations'));
  });
}
