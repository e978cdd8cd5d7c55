import { deleteUser, getAuth, signInWithEmailAndPassword } from 'firebase/auth';
import { paginate } from '../../client';
import { eventually } from '../support/stack';
import { samplePhoto } from '../support/sample-files';
import { download } from '../support/uploads';

export function testAccounts(getStack) {
  const hearth = (...args) => getStack().hearth(...args);

  async function sampleQueue() {
    const morgan = getStack().connect();
    await signInWithEmailAndPassword(getAuth(morgan.app), 'morgan@example.com', 'sample-password');
    return (await morgan.moderation.queue()).items;
  }

  test('the sample moderator has the sample reports to look at', async () => {
    await eventually(async () =>
      expect(await sampleQueue()).toMatchObject([
        { target: { type: 'user' }, counts: { reports: 1 } },
        { target: { type: 'post' }, counts: { reports: 2 } },
      ]),
    );
  });

  test('the CLI makes a moderator, who can hide a photo, and revoking counts before the token is renewed', async () => {
    const seededCases = (await sampleQueue()).map(({ id }) => id);
    const [mod, spammer] = await Promise.all(['mod', 'spammer'].map(getStack().signUp));
    await mod.moderation.report({ target: { type: 'user', userId: spammer.id }, reason: 'spam' });
    await expect(mod.moderation.queue()).rejects.toMatchObject({ reason: 'not-moderator' });

    expect((await hearth('moderator', 'grant', mod.id)).stdout).toContain('is a moderator');
    await getAuth(mod.app).currentUser.getIdToken(true);
    const ownCases = async () =>
      (await mod.moderation.queue()).items.filter(({ id }) => !seededCases.includes(id));
    await eventually(async () =>
      expect(await ownCases()).toMatchObject([{ counts: { reports: 1 } }]),
    );

    const { id: mediaId, url } = await spammer.uploadMedia(new Blob([await samplePhoto()]));
    const attachments = [{ type: 'image', mediaId }];
    await spammer.posts.create({ attachments, draft: true });
    const { id: messageId, conversationId } = await spammer.messages.send({
      userId: mod.id,
      attachments,
    });
    await mod.moderation.hide({ target: { type: 'message', conversationId, messageId } });
    await eventually(async () => expect((await download(url)).ok).toBe(false));
    const renewed = (await spammer.media.get({ mediaId })).url;
    expect((await download(renewed)).ok).toBe(true);

    await spammer.messages.delete({ conversationId, messageId });
    await spammer.posts.delete({ postId: (await spammer.posts.drafts()).items[0].id });
    await eventually(async () => expect((await download(renewed)).ok).toBe(false));

    await spammer.account.delete();
    await eventually(async () => expect(await ownCases()).toEqual([]));
    await expect(getAuth(spammer.app).currentUser.reload()).rejects.toMatchObject({
      code: 'auth/user-token-expired',
    });

    await hearth('moderator', 'revoke', mod.id);
    await expect(mod.moderation.queue()).rejects.toMatchObject({ reason: 'not-moderator' });
    await expect(hearth('moderator', 'grant', 'nobody')).rejects.toMatchObject({
      code: 2,
      stderr: expect.stringContaining('Cannot change the user "nobody"'),
    });
  });

  test('a user exports their data, and deleting the Auth user deletes it', async () => {
    const [quitter, friend] = await Promise.all(['quitter', 'stayer'].map(getStack().signUp));
    await quitter.graph.follow({ userId: friend.id });
    await quitter.messages.send({ userId: friend.id, text: 'Goodbye' });
    const followers = async () => (await friend.profiles.get()).counts.followers;
    await eventually(async () => expect(await followers()).toBe(1));

    const exported = [];
    for await (const item of paginate(quitter.account.export, { limit: 2 }))
      exported.push(item.collection);
    expect(exported).toEqual(['users', 'relations', 'conversations', 'messages']);

    await deleteUser(getAuth(quitter.app).currentUser);
    await eventually(async () => expect(await followers()).toBe(0));
    await eventually(() => expect(getStack().log()).toContain('"source":"conversations"'));
  });
}
