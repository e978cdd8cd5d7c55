// Prints what happened as JSON, for clients.test.ts. kotlin/Main.kt does the same.
import 'dart:convert';
import 'dart:io';

import 'example.dart';
import 'hearth/hearth.dart';
import 'small/hearth.dart' as small;

late final String authUrl, callableUrl, suffix;
final http = HttpClient()..findProxy = (_) => 'DIRECT';

Future<Map<String, dynamic>> post(String url, Object body, [String? token]) async {
  final request = await http.postUrl(Uri.parse(url));
  request.headers.contentType = ContentType.json;
  if (token != null) request.headers.set('Authorization', 'Bearer $token');
  request.write(jsonEncode(body));
  return jsonDecode(await utf8.decodeStream(await request.close())) as Map<String, dynamic>;
}

Future<HearthTransport> signUp() async {
  final token = (await post(authUrl, {'returnSecureToken': true}))['idToken'] as String;
  return (data) async {
    final answer = await post(callableUrl, {'data': data}, token);
    final error = answer['error'];
    if (error != null) throw HearthException.fromCallable(error['status'], error['message'], error['details']);
    return answer['result'];
  };
}

/// As Flutter's SDK may give it: untyped maps, and whole numbers as doubles.
Object? loosely(Object? json) => switch (json) {
  Map() => <Object?, Object?>{for (final key in json.keys) key: loosely(json[key])},
  List() => <Object?>[...json.map(loosely)],
  int() => json.toDouble(),
  _ => json,
};

Future<Map<String, Object?>> failure(Future<Object?> call) async {
  try {
    return {'result': '${await call}'};
  } on HearthException catch (error) {
    return {'code': error.code, 'reason': error.reason.value, 'message': error.message, 'requestId': error.requestId};
  }
}

Future<Map<String, Object?>> mainJob() async {
  final (asAna, asBen) = (await signUp(), await signUp());
  final (ana, ben) = (Hearth(asAna), Hearth((data) async => loosely(await asBen(data))));
  final author = await ana.profiles.create(handle: 'ana_$suffix', displayName: 'Sample Ana', bio: 'Bakes');
  final reader = await ben.profiles.create(handle: 'ben_$suffix', displayName: 'Sample Ben');
  final relation = await ben.graph.follow(userId: author.id);
  final first = await ana.posts.create(text: 'One 🍞', requestId: 'first');
  final repeated = await ana.posts.create(text: 'One 🍞', requestId: 'first');
  await ana.posts.create(text: 'Two', visibility: PostVisibility.followers);

  final attempts = <Object?>[];
  final unlucky = Hearth((data) async {
    attempts.add(data['requestId']);
    final result = await asAna(data);
    if (attempts.length == 1) throw HearthException.fromCallable('unavailable', 'The answer was lost.', null);
    return result;
  });
  await unlucky.posts.create(text: 'Three');
  await ben.likes.set(postId: first.id, kind: LikeKind.love);
  await ben.comments.create(postId: first.id, text: 'Nice');

  final deadline = DateTime.now().add(const Duration(seconds: 100));
  var feed = <Post>[];
  while (DateTime.now().isBefore(deadline)) {
    feed = await (await ben.feeds.home(limit: 2)).all().map((item) => item.post).toList();
    if (feed.length >= 3 && feed.last.counts.likes > 0 && feed.last.counts.comments > 0) break;
    await Future<void>.delayed(const Duration(milliseconds: 250));
  }

  final renamed = await ana.profiles.update(patch: const ProfilesUpdatePatch(displayName: 'Sample Anna'));
  final cleared = await ana.profiles.update(patch: const ProfilesUpdatePatch(bio: Change.clear()));
  await ana.graph.follow(userId: reader.id);
  final message = await ana.messages.send(userId: reader.id, text: 'Hi');
  Future<int> react(String? emoji) async =>
      (await ben.messages.react(conversationId: message.conversationId, messageId: message.id, emoji: emoji)).reactions.length;
  final list = await ana.lists.create(title: 'Shop', data: {'@type': 'a"\\\n🍞', 'n': [1, 2.5, null]});
  await ana.lists.patch(listId: list.id, patch: const [PatchOperationAdd(path: '/none', value: null)]);

  final (shown, cleo) = (<String>[], Hearth(await signUp()));
  await cleo.profiles.create(handle: 'cleo_$suffix', displayName: 'Sample Cleo');
  await example(cleo, shown.add);

  return {
    'shown': shown,
    'following': relation.following,
    'repeatedIsFirst': repeated == first,
    'attempts': attempts,
    'firstPage': (await ben.feeds.home(limit: 2)).items.length,
    'feed': [for (final post in feed) post.text],
    'liked': [feed.last.counts.likes, feed.last.counts.comments, feed.last.viewer.like == LikeKind.love],
    'comments': [
      for (final item in (await ana.comments.list(postId: first.id)).items)
        switch (item) {
          Comment() => item.text,
          DeletedComment() || CommentOrDeletedCommentUnknown() => null,
        },
    ],
    'notFound': await failure(ben.posts.get(postId: 'none', requestId: 'mine')),
    'reused': await failure(ana.posts.create(text: 'Other', requestId: 'first')),
    'bios': [renamed.bio, cleared.bio, cleared.displayName],
    'reactions': [await react('👍'), await react(null)],
    'list': (await ana.lists.get(listId: list.id)).data,
    'history': [for (final change in (await ana.lists.history(listId: list.id, limit: 1)).items) change.patch.single.toJson()],
    'post': first.toJson(),
  };
}

Future<Map<String, Object?>> scripted(Map<String, Object?> post) async {
  Hearth answering(Object? result) => Hearth((_) async => loosely(result));
  final sent = <Object?>[];
  final echo = Hearth((data) async {
    sent.add(data);
    return loosely(data);
  }).app.class_;
  final echoed = await echo.echo(
    class_: 1, firstName: 2, firstName_: 3, n2fa: 4,
    note: const Change.clear(),
    mood: AppClassEchoMood.in_,
    shape: const AppClassEchoResultShapeCircle(radius: 2),
    tree: const Change2(label: 'a', children: [Change2(label: 'b', children: [])]),
    at: DateTime.utc(2040, 1, 2, 3, 4, 5, 6),
  );
  await echo.echo();

  final newer = await answering({...post, 'visibility': 'circle', 'glow': {'x': 1}}).posts.get(postId: 'p');
  final found = await answering({'items': [{'type': 'recipe', 'recipe': 'Soup'}], 'cursor': null}).discovery.search(query: 'soup');
  Future<Post> run(Object data) => answering({...post, 'type': 'run', 'data': data}).posts.get(postId: 'p');

  Future<int> attemptsAt(String code, String? reason, {bool signsOut = false}) async {
    var attempts = 0;
    final hearth = Hearth(retries: 1, currentUserId: () => signsOut && attempts > 0 ? null : 'ana', (_) async {
      attempts++;
      throw HearthException.fromCallable(code, null, {'reason': reason});
    });
    await failure(hearth.posts.create(text: 'Hi'));
    return attempts;
  }

  final refusing = Hearth((_) async => throw HearthException.fromCallable('aborted', 'No.', {'reason': 'too-new'}));
  return {
    'sent': sent,
    'echoed': echoed.toJson(),
    'views': await answering(3).app.views.count(postId: 'p'),
    'newer': [newer.visibility.value, PostVisibility.values.contains(newer.visibility), newer.text],
    'variant': [found.items.single is SearchResultUnknown, found.items.single.toJson(), await found.next()],
    'newReason': await failure(refusing.posts.get(postId: 'p')),
    'runs': [(await run({'km': 5, 'laps': 2})).asRun?.km, (await run({'miles': 3})).asRun?.km, newer.asRun?.km],
    'runInput': const RunPostDataInput(km: 5).toJson(),
    'misfit': await failure(answering({...post, 'counts': {'likes': 'many'}}).posts.get(postId: 'p')),
    'notFinite': await failure(echo.echo(shape: const AppClassEchoResultShapeCircle(radius: double.nan))),
    'attempts': [
      await attemptsAt('aborted', 'contention'),
      await attemptsAt('aborted', 'contention', signsOut: true),
      await attemptsAt('resource-exhausted', 'rate-limited'),
      await attemptsAt('not-found', null),
    ],
    'smallKinds': [for (final kind in small.LikeKind.values) kind.value],
  };
}

Future<void> main(List<String> arguments) async {
  authUrl = arguments[0];
  callableUrl = arguments[1];
  suffix = arguments[2];
  final live = await mainJob();
  print(jsonEncode({'live': live, 'scripted': await scripted(live['post'] as Map<String, Object?>)}));
  http.close();
}
