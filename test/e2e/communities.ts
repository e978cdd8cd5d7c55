import { getAuth } from 'firebase/auth';
import { eventually, listen } from '../support/stack';

export function testCommunities(getStack) {
  test('a group with its topics, questions, polls, events and ratings', async () => {
    const [owner, member] = await Promise.all(['founder', 'joiner'].map(getStack().signUp));
    const { id: groupId } = await owner.groups.create({ name: 'Climbers', access: 'approval' });
    await member.groups.join({ groupId });
    await owner.groups.approve({ groupId, userId: member.id });

    const addTopic = async (en) => (await owner.topics.create({ groupId, names: { en } })).id;
    const [parentId, topicId] = [await addTopic('Gear'), await addTopic('Ropes')];
    const { id: questionId } = await owner.questions.ask({
      groupId,
      title: 'Which?',
      text: 'Help',
      topicIds: [topicId],
    });
    const { id: answerId } = await member.questions.answer({ questionId, text: 'This' });
    await owner.questions.vote({ questionId, answerId, value: 1 });
    await owner.topics.move({ groupId, topicId, parentId });
    const { id: requirementId } = await owner.checklists.add({ groupId, title: 'Belay' });
    await member.checklists.tick({ groupId, requirementId, done: true });

    const { id: postId } = await owner.posts.create({
      groupId,
      text: 'When?',
      poll: { options: ['Now', 'Later'] },
    });
    const post = listen((observer) => member.watchPost(postId, observer));
    await member.polls.vote({ postId, choices: [1] });
    await owner.groups.update({ groupId, patch: { name: 'Hikers' } });

    const { id: eventId } = await owner.events.create({
      groupId,
      title: 'Hike',
      startsAt: '2999-01-01T09:00:00Z',
    });
    await member.events.rsvp({ eventId, status: 'going' });
    const target = { type: 'event', eventId };
    await member.ratings.set({ target, stars: 4 });

    await eventually(async () => {
      expect(post.current()).toMatchObject({ group: { name: 'Hikers' }, poll: { totals: [0, 1] } });
      expect(post.current()).toEqual(await member.posts.get({ postId }));
      expect((await member.topics.overview({ groupId })).items[0].newest).toMatchObject([
        { counts: { answers: 1 } },
      ]);
      expect((await member.points.leaderboard({ groupId })).items).toMatchObject([{ points: 10 }]);
      expect((await member.statistics.group({ groupId })).topContributors).toHaveLength(2);
      expect(await owner.ratings.get({ target })).toMatchObject({ average: 4 });
    });
    post.stop();
  });

  test('an invitation finds the account whose phone number Auth has verified', async () => {
    const stack = getStack();
    const [host, guest] = await Promise.all(['inviter', 'invitee'].map(stack.signUp));
    const invite = async (title) => {
      const { id: eventId } = await host.events.create({
        title,
        startsAt: '2999-01-01T09:00:00Z',
        visibility: 'private',
      });
      await host.events.invite({ eventId, phone });
    };
    const phone = '+16505550100';
    await invite('Before');
    await verifyPhone(guest, phone);
    await guest.events.claim();
    await invite('After');

    await eventually(async () => expect((await guest.events.upcoming()).items).toHaveLength(2));
  });
}

/** As a phone would, with the code that the Auth emulator holds instead of sending it. The SDK can't in Node. */
async function verifyPhone({ app }, phoneNumber) {
  const auth = getAuth(app);
  const { host, port } = auth.emulatorConfig;
  const call = async (path, init) => (await fetch(`http://${host}:${port}/${path}`, init)).json();
  const post = (method, body) =>
    call(`identitytoolkit.googleapis.com/v1/accounts:${method}?key=local`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(body),
    });

  const { sessionInfo } = await post('sendVerificationCode', { phoneNumber });
  const { verificationCodes } = await call('emulator/v1/projects/demo-hearth/verificationCodes');
  const { code } = verificationCodes.find((one) => one.sessionInfo === sessionInfo);
  const idToken = await auth.currentUser.getIdToken();
  expect(await post('signInWithPhoneNumber', { sessionInfo, code, idToken })).toMatchObject({
    phoneNumber,
  });
}
