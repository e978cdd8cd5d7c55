part of 'hearth.dart';

/// Sends [data] to the callable `hearth`. It reports a failure with [HearthException.fromCallable].
typedef HearthTransport = Future<Object?> Function(Map<String, Object?> data);

class HearthException implements Exception {
  const HearthException(this.code, this.reason, this.message, [this.details = const {}]);

  /// From the parts of the SDK's exception.
  factory HearthException.fromCallable(String code, String? message, Object? details) {
    final kind = code.toLowerCase().replaceAll('_', '-');
    final said = details is Map<Object?, Object?> ? _map(_json)(details) : <String, Object?>{};
    final reason = switch (said['reason']) {
      final String given => HearthReason(given),
      // The SDK itself refuses an expired token, before Hearth can give a reason.
      _ => kind == 'unauthenticated' ? HearthReason.signInRequired : HearthReason.noAnswer,
    };
    return HearthException(kind, reason, message ?? kind, said);
  }

  /// The broad kind, such as `not-found`.
  final String code;

  /// The exact cause. Branch on this, not on the message.
  final HearthReason reason;
  final String message;

  /// Whatever else the server said, such as the `field` at fault.
  final Map<String, Object?> details;

  /// That of the call. Pass it to the same method to try again without writing twice.
  String? get requestId => details['requestId'] as String?;

  // These two codes come from Google's front end: the function is not deployed, or not open to callers.
  bool get _mayPass =>
      const ['no-answer', 'contention', 'internal', 'index-not-ready'].contains(reason.value) &&
      !const ['not-found', 'permission-denied'].contains(code);

  @override
  String toString() => 'HearthException($reason): $message';
}

class HearthPage<T> {
  const HearthPage(this.items, this.cursor, this._fetch);

  /// There may be few or none, even before the end.
  final List<T> items;

  /// Null at the end.
  final String? cursor;
  final Future<HearthPage<T>> Function(String cursor) _fetch;

  /// The page after this one, or null at the end.
  Future<HearthPage<T>?> next() async => cursor == null ? null : await _fetch(cursor!);

  /// The items of this page and of all later ones, which are fetched as they are needed.
  Stream<T> all() async* {
    for (HearthPage<T>? page = this; page != null; page = await page.next()) {
      for (final item in page.items) {
        yield item;
      }
    }
  }
}

class _Caller {
  _Caller(this._transport, this._retries, this._currentUserId);

  final HearthTransport _transport;
  final int _retries;
  final String? Function()? _currentUserId;
  final _random = Random.secure();

  Future<T> call<T>(String op, String? requestId, _Reader<T> read, Object? input) async {
    final id = requestId ?? [for (var at = 0; at < 32; at++) _random.nextInt(16).toRadixString(16)].join();
    final message = {..._map(_json)(_encode(input ?? const <String, Object?>{}, const [])), 'op': op, 'requestId': id};
    final isOfLists = op.startsWith('lists.');
    final result = await _send(isOfLists ? {..._mapJsonFields(message, jsonEncode), 'jsonText': true} : message);
    try {
      return read(isOfLists ? _fromJsonText(result) : result);
    } on FormatException catch (error) {
      final problem = 'The result of $op does not fit this client. Generate it again. ${error.message}';
      throw HearthException('internal', HearthReason.unexpectedResult, problem, {'requestId': id});
    }
  }

  Future<HearthPage<T>> page<T>(String op, String? requestId, _Reader<T> read, Map<String, Object?> input) async {
    // A copy, so that later pages are of the same list whatever becomes of the arguments.
    final sent = _map(_json)(_encode(input, const []));
    HearthPage<T> readPage(Object? json) => HearthPage(
      _field(json, 'items', _list(read)),
      _field(json, 'cursor', _nullable(_string)),
      (cursor) => page(op, null, read, {...sent, 'cursor': cursor}),
    );
    return call(op, requestId, readPage, sent);
  }

  /// Every attempt carries the same request id, so a write lands once however many get through.
  Future<Object?> _send(Map<String, Object?> message) async {
    final callerId = _currentUserId?.call();
    for (var failures = 0; ; failures++) {
      try {
        return await _transport(message);
      } on HearthException catch (error, trace) {
        if (failures < _retries && error._mayPass) {
          final waitMs = (250 << min(failures, 5)) * (1 + _random.nextDouble());
          await Future<void>.delayed(Duration(milliseconds: waitMs.round()));
          // A retry would go out as whoever is signed in by now.
          if (_currentUserId?.call() == callerId) continue;
        }
        final details = {...error.details, 'requestId': message['requestId']};
        Error.throwWithStackTrace(HearthException(error.code, error.reason, error.message, details), trace);
      }
    }
  }
}

/// The callable protocol can't carry every JSON value, so these fields of a shared list travel as text.
Map<String, Object?> _mapJsonFields(Object? message, _Reader<Object?> convert) => {
  for (final MapEntry(:key, :value) in _object(message).entries)
    '$key': const ['data', 'patch', 'path', 'readOnly', 'writable'].contains(key) ? convert(value) : value,
};

Object? _fromJsonText(Object? result) {
  Object? parse(Object? json) => _mapJsonFields(json, (text) => jsonDecode(_string(text)));
  final items = _object(result)['items'];
  return items is List<Object?> ? {..._object(result), 'items': items.map(parse).toList()} : parse(result);
}
