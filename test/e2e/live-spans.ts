import { FieldValue, Firestore } from 'firebase-admin/firestore';
import { splitText } from '../../client';
import { eventually, listen } from '../support/stack';

export function testLiveSpans(getStack) {
  test('a live post splits as posts.get does, and calls that only for one of the first release', async () => {
    const handle = `named${Date.now().toString(36)}`;
    const user = await getStack().signUp(handle);
    const { id: postId } = await user.posts.create({ text: `#pie @${handle} @no_one_has_it` });
    await user.profiles.rename({ handle: `${handle}_2` });
    const fetches = jest.spyOn(globalThis, 'fetch');
    const live = listen((observer) => user.watchPost(postId, observer));

    await eventually(() => expect(live.current()).toBeDefined());
    expect(splitText(live.current())).toMatchObject([
      { tag: 'pie' },
      { text: ' ' },
      { userId: user.id },
      { type: 'text', text: ' @no_one_has_it' },
    ]);
    expect(fetches).not.toHaveBeenCalled();

    const gone = FieldValue.delete();
    await new Firestore({ projectId: 'demo-hearth' })
      .doc(`posts/${postId}`)
      .update({ text: `@${handle} #pie`, spanNote: gone, mentionedAs: gone });
    await eventually(() =>
      expect(splitText(live.current())).toMatchObject([
        { userId: user.id },
        { text: ' ' },
        { tag: 'pie' },
      ]),
    );
    expect(fetches).toHaveBeenCalledTimes(1);
    live.stop();
  });
}
