import { eventually } from '../support/stack';
import { losesSightOf, pressed, sees } from './demo';
import { answerTo, holdCalls } from './traffic';

const commentMenu = 'More about this comment';

export function testComments(demo) {
  /** Ben has Ana's post open. */
  async function openPost(content = {}) {
    const [ana, ben] = await Promise.all([demo.newClient('Ana'), demo.newPerson('Ben')]);
    const { id: postId } = await ana.hearth.posts.create({ text: 'What to sow?', ...content });
    await ben.visit(`/posts/${postId}`);
    await sees(ben.text('No comments yet.'));
    const write = (text, parentId?) => ana.hearth.comments.create({ postId, text, parentId });
    return { ana, ben, postId, write };
  }

  test('a comment, its like and a reply show while their calls are held back', async () => {
    const { ben, postId } = await openPost();
    let release = await holdCalls(ben.page, 'comments.create');
    await ben.submit({ 'Your comment': 'Peas' }, 'Comment');
    await sees(ben.text('Sending…', ben.card('Peas')));
    expect(await ben.field('Your comment').inputValue()).toBe('');
    await release();

    release = await holdCalls(ben.page, 'comments.like');
    await ben.button('Like, 0 likes', ben.card('Peas')).click();
    await sees(pressed(ben.button('Like, 1 like', ben.card('Peas'))));
    await release();

    release = await holdCalls(ben.page, 'comments.create');
    await ben.button('Reply', ben.card('Peas')).click();
    await ben.submit({ 'Your reply': 'And beans' }, 'Send reply');
    await sees(ben.text('Sending…', ben.card('And beans')));
    await release();
    await sees(ben.button('Reply', ben.card('And beans')));
    const [first, second, ...others] = (await ben.hearth.comments.list({ postId })).items;
    expect([first.viewer.liked, second.parentId, others]).toEqual([true, first.id, []]);
    expect(await ben.card(/Peas|And beans/).count()).toBe(2);
    await ben.isAccessible();
  });

  test('a refused comment goes, and its text comes back with the reason', async () => {
    const { ben } = await openPost({ replies: 'following' });
    const release = await holdCalls(ben.page, 'comments.create');
    await ben.submit({ 'Your comment': 'Let me in' }, 'Comment');
    await sees(ben.card('Let me in'));
    await release();
    await sees(ben.text(/^[A-Z].*(repl|comment).*\.$/, ben.page.getByRole('alert')));
    await losesSightOf(ben.card('Let me in'));
    expect(await ben.field('Your comment').inputValue()).toBe('Let me in');
  });

  test('a comment is edited, and deleted without its replies', async () => {
    const { ben, postId, write } = await openPost();
    const mine = await ben.hearth.comments.create({ postId, text: 'Leaks' });
    await write('Good idea', mine.id);
    await sees(ben.card('Good idea'));
    await ben.choose(commentMenu, 'Edit', ben.card('Leaks'));
    await ben.submit({ Text: 'Leeks' }, 'Save');
    await sees(ben.text('Edited', ben.card('Leeks')));

    await ben.choose(commentMenu, 'Delete comment', ben.card('Leeks'));
    await sees(ben.text('This comment was deleted.'));
    await sees(ben.card('Good idea'));
  });

  test("another's comments, replies, edits and deletions show live, and can be reported", async () => {
    const { ana, ben, postId, write } = await openPost();
    const { id } = await write('Kale');
    const replies = [];
    for (const n of [1, 2, 3, 4]) replies.push(await write(`Answer ${n}`, id));
    await write('Deeper', replies[0].id);
    await ben.button('Show more replies').click();
    await sees(ben.card('Answer 4'));
    await ben.button('Show replies').click();
    await sees(ben.card('Deeper'));

    await ana.hearth.comments.edit({ postId, commentId: replies[3].id, text: 'Changed' });
    await sees(ben.card('Changed'));
    await ana.hearth.comments.delete({ postId, commentId: replies[1].id });
    await losesSightOf(ben.card('Answer 2'));

    await ben.choose(commentMenu, 'Report', ben.card('Kale'));
    const reported = answerTo(ben.page, 'moderation.report');
    await ben.button('Send report').click();
    expect((await reported).request().postDataJSON().data.target).toEqual({
      type: 'comment',
      postId,
      commentId: id,
    });
    expect((await reported).ok()).toBe(true);
  });

  test('comments are sorted by time or by likes', async () => {
    const { ana, ben, postId, write } = await openPost();
    await write('Early');
    const { id: commentId } = await write('Loved');
    await write('Late');
    await ana.hearth.comments.like({ postId, commentId });
    await eventually(async () => {
      expect((await ana.hearth.comments.list({ postId, sort: 'top' })).items[0].id).toBe(commentId);
    });
    const first = ben.section('Comments').getByRole('article').first();
    for (const [order, text] of [
      ['Oldest first', 'Early'],
      ['Newest first', 'Late'],
      ['Most liked first', 'Loved'],
    ]) {
      await ben.field('Order of comments').selectOption(order);
      await sees(ben.text(text, first));
    }
  });
}
