import { sees } from './demo';

/** Ana has written a post, and it is on the home of Ben, who follows her. */
export async function postOnHome(demo, content) {
  const [ana, ben] = await Promise.all([demo.newClient('Ana'), demo.newPerson('Ben')]);
  await ben.hearth.graph.follow({ userId: ana.id });
  const { id: postId } = await ana.hearth.posts.create(content);
  const card = ben.card(content.text);
  await sees(card);
  return { ana, ben, postId, card };
}

export const postMenu = 'More about this post';
