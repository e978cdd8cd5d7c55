import { comment, declare, entries, fieldType, reader, reserved, typeName } from './dart-models';
import { nullable, type Client, type FeatureApi, type Method } from './model';
import { nameMembers, pascalCase } from './names';
import { indent, literal, runtimeFile, spaced } from './source-text';

const preamble = ['// dart format off', '// ignore_for_file: type=lint, unused_element', ''];

/** The lines of each file, by its name. */
export function dartFiles({
  features,
  declarations,
  contentTypes,
}: Client): Record<string, string[]> {
  const own = features.filter(({ isOwn }) => isOwn);
  const getters = (some: FeatureApi[]): string[] =>
    nameMembers(some, reserved).map(({ id, name }) => `  ${name} get ${id} => ${name}._(_caller);`);
  const root = [
    'class Hearth {',
    '  /// A call that may pass is tried up to [retries] more times, unless [currentUserId] has changed.',
    '  Hearth(HearthTransport transport, {int retries = 4, String? Function()? currentUserId})',
    '    : _caller = _Caller(transport, retries, currentUserId);',
    '',
    '  final _Caller _caller;',
    '',
    ...getters(features.filter(({ isOwn }) => !isOwn)),
    ...(own.length > 0 ? ['  AppApi get app => AppApi._(_caller);'] : []),
    '}',
  ];
  return {
    'hearth.dart': [
      ...preamble,
      ...spaced([
        [
          "import 'dart:convert' show jsonDecode, jsonEncode;",
          "import 'dart:math' show Random, min;",
        ],
        ['json', 'models', 'runtime'].map((part) => `part 'hearth_${part}.dart';`),
        root,
        own.length > 0 ? apiClass('AppApi', getters(own)) : [],
        ...features.map(({ name, methods }) =>
          apiClass(name, indent(spaced(nameMembers(methods, reserved).map(method)), '  ')),
        ),
      ]),
    ],
    'hearth_models.dart': [
      ...preamble,
      ...spaced([
        ["part of 'hearth.dart';"],
        ...declarations.map(declare),
        ...contentGetters(contentTypes),
      ]),
    ],
    'hearth_json.dart': [...preamble, ...runtimeFile('hearth_json.dart')],
    'hearth_runtime.dart': [...preamble, ...runtimeFile('hearth_runtime.dart')],
  };
}

function apiClass(name: string, members: string[]): string[] {
  return [
    `class ${name} {`,
    `  ${name}._(this._caller);`,
    '',
    '  final _Caller _caller;',
    '',
    ...members,
    '}',
  ];
}

function method({ id, op, doc, input, output }: Method & { id: string }): string[] {
  const start = `Future<${typeName(output)}> ${id}(`;
  const call = `_caller.${output.kind === 'page' ? 'page' : 'call'}(${literal(op)}, requestId, ${reader(output.kind === 'page' ? output.of : output)},`;
  if ('whole' in input)
    return [
      ...comment(doc),
      `${start}${typeName(input.whole)} input, {String? requestId}) =>`,
      `    ${call} input);`,
    ];
  const fields = nameMembers(input.fields, [...reserved, 'requestId']);
  return [
    ...comment(doc),
    `${start}{`,
    ...fields.map(
      (field) =>
        `  ${field.presence === 'required' ? 'required ' : ''}${fieldType(field)} ${field.id},`,
    ),
    '  String? requestId,',
    `}) => ${call} <String, Object?>{`,
    ...indent(entries(fields, input.constants), '  '),
    '});',
  ];
}

function contentGetters(types: Client['contentTypes']): string[][] {
  return [...new Set(types.map(({ of }) => of))].map((owner) => [
    '/// Each is null for another type, and for data from an older schema that no longer fits.',
    `extension ${owner}Content on ${owner} {`,
    ...nameMembers(
      types.filter(({ of }) => of === owner),
      [],
      (key) => `as${pascalCase(key)}`,
    ).map(
      ({ id, key, data }) =>
        `  ${typeName(nullable(data))} get ${id} => type == ${literal(key)} ? _ifFitting(data, ${reader(data)}) : null;`,
    ),
    '}',
  ]);
}
