// Quoted in docs/other-platforms.md.
import 'hearth/hearth.dart';

Future<void> example(Hearth hearth, void Function(String) show) async {
  final post = await hearth.posts.create(text: 'Hello #world');
  await hearth.likes.set(postId: post.id, kind: LikeKind.love);

  final page = await hearth.posts.list(authorId: post.author.id, limit: 10);
  await for (final post in page.all()) {
    show(post.text);
  }

  try {
    await hearth.posts.get(postId: 'gone');
  } on HearthException catch (error) {
    if (error.reason != HearthReason.postNotFound) rethrow;
    show('That post is gone.');
  }
}
