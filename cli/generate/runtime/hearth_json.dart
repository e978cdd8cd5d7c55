part of 'hearth.dart';

/// Models are equal if their fields are.
abstract class HearthModel {
  const HearthModel();

  Map<String, Object?> get _fields;

  Map<String, Object?> toJson() => _encode(this, const []) as Map<String, Object?>;

  @override
  bool operator ==(Object other) =>
      other is HearthModel && other.runtimeType == runtimeType && _same(toJson(), other.toJson());

  @override
  int get hashCode => Object.hashAllUnordered(_fields.values.whereType<String>());

  @override
  String toString() => '$runtimeType$_fields';
}

/// For a field that can be set, cleared, or left as it is by passing nothing.
final class Change<T> {
  const Change.to(T this.value);
  const Change.clear() : value = null;

  final T? value;

  @override
  String toString() => '$value';
}

bool _same(Object? a, Object? b) => switch ((a, b)) {
  (final List<Object?> a, final List<Object?> b) =>
    a.length == b.length && a.indexed.every((item) => _same(item.$2, b[item.$1])),
  (final Map<Object?, Object?> a, final Map<Object?, Object?> b) =>
    a.length == b.length && a.keys.every((key) => b.containsKey(key) && _same(a[key], b[key])),
  _ => a == b,
};

/// What could never reach the server gets the error that the server would give.
Object? _encode(Object? value, List<Object> path) {
  Never refuse(String problem) {
    final field = path.isEmpty ? 'input' : path.join('.');
    throw HearthException('invalid-argument', HearthReason.invalidInput, '$field: $problem', {'field': field});
  }

  // Far past the server's limit. It stops a cycle.
  if (path.length > 200) refuse('nests too deep');
  return switch (value) {
    null || String() || bool() => value,
    num() => value.isFinite ? value : refuse('must be a finite number'),
    DateTime() => value.toUtc().toIso8601String(),
    Change<Object?>() => _encode(value.value, path),
    HearthModel() => _encode(value._fields, path),
    List<Object?>() => [for (final (at, item) in value.indexed) _encode(item, [...path, at])],
    Map<Object?, Object?>() => <String, Object?>{
      for (final MapEntry(:key, value: member) in value.entries)
        (key is String ? key : refuse('must have strings as keys')): _encode(member, [...path, '$key']),
    },
    _ => refuse('must be a JSON value'),
  };
}

typedef _Reader<T> = T Function(Object? json);

T _expect<T>(Object? json, String what) => json is T ? json : throw FormatException('must be $what');

// Flutter's SDK gives maps as Map<Object?, Object?>, and a number as an int or a double, whatever it was.
Map<Object?, Object?> _object(Object? json) => _expect(json, 'an object');
String _string(Object? json) => _expect(json, 'a string');
bool _boolean(Object? json) => _expect(json, 'true or false');
int _integer(Object? json) => _expect<num>(json, 'a number').toInt();
double _number(Object? json) => _expect<num>(json, 'a number').toDouble();
DateTime _time(Object? json) => DateTime.parse(_string(json));

Object? _json(Object? json) => switch (json) {
  List<Object?>() => _list(_json)(json),
  Map<Object?, Object?>() => _map(_json)(json),
  _ => json,
};

_Reader<T?> _nullable<T>(_Reader<T> read) => (json) => json == null ? null : read(json);

_Reader<List<T>> _list<T>(_Reader<T> read) =>
    (json) => [for (final item in _expect<List<Object?>>(json, 'a list')) read(item)];

_Reader<Map<String, T>> _map<T>(_Reader<T> read) =>
    (json) => {for (final key in _object(json).keys.map(_string)) key: _field(json, key, read)};

T _field<T>(Object? json, String key, _Reader<T> read) {
  final value = _object(json)[key];
  try {
    return read(value);
  } on FormatException catch (error) {
    throw FormatException('$key: ${error.message}');
  }
}

Change<T>? _change<T>(Object? json, String key, _Reader<T> read) {
  if (!_object(json).containsKey(key)) return null;
  return _object(json)[key] == null ? Change<T>.clear() : Change<T>.to(_field(json, key, read));
}

bool _fits(Object? json, List<String> keys, Map<String, List<Object>> tags) {
  final object = _object(json);
  return keys.every(object.containsKey) && tags.entries.every((tag) => tag.value.contains(object[tag.key]));
}

T? _ifFitting<T>(Object? json, _Reader<T> read) {
  try {
    return read(json);
  } on FormatException {
    return null;
  }
}
