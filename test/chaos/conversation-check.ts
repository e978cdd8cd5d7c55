import { allPages } from '../support/backend';
import { writingsOf } from './conversation-operations';
import { expectOnlyTombstone } from './traces';

const sorted = (items, field) => items.map((one) => one[field]).sort();

export async function expectConversationsToMatch({ world, model }) {
  // Every schedule is over by then. No nightly run helps.
  world.clock.advance(10 * 60_000);
  await world.settle();

  const { posts, comments, tags } = writingsOf(model);
  const isOut = ({ authorId, isWithheld }) => model.people.has(authorId) && !isWithheld;
  const out = [...posts.values()].filter(isOut);

  for (const userId of model.people.keys()) {
    const me = world.caller(userId);
    const others = out.filter(({ authorId }) => authorId !== userId);
    const isFollowed = (tag) => tags.get(`${userId} ${tag}`);
    const [home, top] = [await allPages(me.feeds.home), await allPages(me.feeds.top)].map((items) =>
      sorted(
        items.flatMap(({ post }) => (post.author.id === userId ? [] : post)),
        'id',
      ),
    );
    const tagged = sorted(
      others.filter((post) => post.tags.some(isFollowed)),
      'postId',
    );
    const pinned = await allPages(me.posts.pinned, {});
    const conversations = await allPages(me.messages.conversations);
    expect({
      home,
      top,
      drafts: await allPages(me.posts.drafts),
      pinned: sorted(
        pinned.filter(({ hidden }) => !hidden),
        'id',
      ),
      badge: (await me.messages.unread()).count,
    }).toEqual({
      home: tagged,
      top: tagged,
      drafts: [],
      pinned: sorted(
        out.filter((post) => post.authorId === userId && post.isPinned),
        'postId',
      ),
      badge: conversations.filter(({ unread, viewer }) => unread > 0 && !viewer.muted).length,
    });
  }

  for (const { postId, authorId } of out) {
    const author = world.caller(authorId);
    const shown = [...comments.values()].filter((one) => one.postId === postId && isOut(one));
    const listed = await allPages(author.comments.list, { postId });
    expect({
      count: (await author.posts.get({ postId })).counts.comments,
      ids: sorted(
        listed.filter((one) => !one.hidden || one.author.id !== authorId),
        'id',
      ),
    }).toEqual({ count: shown.length, ids: sorted(shown, 'commentId') });
  }
  for (const userId of model.deletedIds) await expectOnlyTombstone(world, userId);
}
