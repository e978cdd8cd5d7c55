import type { Declaration, EnumType, Field, RecordType, Type, UnionType } from './model';
import { nameMembers } from './names';
import { indent, linesOf, literal, spaced } from './source-text';

/** Keywords, the types that a member would hide, and the members that every model has. */
export const reserved =
  `assert await break case catch class const continue default do else enum extends
  false final finally for if in is new null operator rethrow return super switch this throw true try var
  void while with yield bool double dynamic int num override hashCode noSuchMethod runtimeType toString
  toJson fromJson`.split(/\s+/);

const scalars = {
  string: 'String',
  integer: 'int',
  number: 'double',
  boolean: 'bool',
  time: 'DateTime',
  json: 'Object?',
};

export function typeName(type: Type): string {
  if (type.kind === 'declared') return type.as.name;
  if (!('of' in type)) return scalars[type.kind];
  const of = typeName(type.of);
  return {
    list: `List<${of}>`,
    map: `Map<String, ${of}>`,
    nullable: `${of}?`,
    page: `HearthPage<${of}>`,
  }[type.kind];
}

/** A function that makes the type from what the SDK gives. */
export function reader(type: Type): string {
  if (type.kind === 'declared') return `${type.as.name}.fromJson`;
  return 'of' in type ? `_${type.kind}(${reader(type.of)})` : `_${type.kind}`;
}

export function fieldType({ type, presence }: Field): string {
  return presence === 'clearable' ? `Change<${typeName(type)}>?` : typeName(type);
}

export const comment = (text: string | undefined): string[] =>
  linesOf(text).map((line) => `/// ${line}`.trimEnd());

/** The entries of the map that is sent. */
export function entries(
  fields: (Field & { id: string })[],
  constants: RecordType['constants'],
): string[] {
  return [
    ...Object.entries(constants).map(([key, value]) => `${literal(key)}: ${literal(value)},`),
    ...fields.map(
      ({ key, id, presence }) =>
        `${presence === 'required' ? '' : `if (${id} != null) `}${literal(key)}: ${id},`,
    ),
  ];
}

export function declare(declaration: Declaration): string[] {
  const { kind, name, aliases } = declaration;
  return spaced([
    kind === 'record'
      ? record(declaration)
      : kind === 'enum'
        ? openEnum(declaration)
        : union(declaration),
    aliases.map((alias) => `typedef ${alias} = ${name};`),
  ]);
}

function record({ name, constants, unions, ...declaration }: RecordType): string[] {
  const fields = nameMembers(declaration.fields, reserved);
  const parameters = fields.map(
    ({ id, presence }) => `    ${presence === 'required' ? 'required ' : ''}this.${id},`,
  );
  const reads = fields.map(
    ({ id, key, type, presence }) =>
      `    ${id}: _${presence === 'clearable' ? 'change' : 'field'}(json, ${literal(key)}, ${reader(type)}),`,
  );
  const interfaces =
    unions.length > 0 ? ` implements ${unions.map((one) => one.name).join(', ')}` : '';
  return [
    `final class ${name} extends HearthModel${interfaces} {`,
    ...spaced([
      fields.length > 0 ? [`  const ${name}({`, ...parameters, '  });'] : [`  const ${name}();`],
      [`  factory ${name}.fromJson(Object? json) => ${name}(`, ...reads, '  );'],
      indent(
        fields.flatMap((field) => [
          ...comment(field.doc),
          `final ${fieldType(field)} ${field.id};`,
        ]),
        '  ',
      ),
      [
        '  @override',
        '  Map<String, Object?> get _fields => {',
        ...indent(entries(fields, constants), '    '),
        '  };',
      ],
    ]),
    '}',
  ];
}

function openEnum({ name, values }: EnumType): string[] {
  const members = nameMembers(
    values.map((key) => ({ key })),
    [...reserved, 'value', 'values'],
  );
  return [
    `extension type const ${name}(String value) implements Object {`,
    `  factory ${name}.fromJson(Object? json) => ${name}(_string(json));`,
    '',
    ...members.map(({ id, key }) => `  static const ${id} = ${name}(${literal(key)});`),
    '',
    '  /// The server may send others too.',
    `  static const values = <${name}>[${members.map(({ id }) => id).join(', ')}];`,
    '}',
  ];
}

function union({ name, variants, unknown }: UnionType): string[] {
  const tests = variants.map(({ record, keys, tags }) => {
    const allowed = Object.entries(tags).map(
      ([key, values]) => `${literal(key)}: [${values.map(literal).join(', ')}]`,
    );
    return `    if (_fits(json, [${keys.map(literal).join(', ')}], {${allowed.join(', ')}})) return ${record.name}.fromJson(json);`;
  });
  return [
    `sealed class ${name} implements HearthModel {`,
    `  factory ${name}.fromJson(Object? json) {`,
    ...tests,
    `    return ${unknown}(_map(_json)(json));`,
    '  }',
    '}',
    '',
    '/// A variant that the server has gained since this client was generated.',
    `final class ${unknown} extends HearthModel implements ${name} {`,
    `  const ${unknown}(this._fields);`,
    '',
    '  @override',
    '  final Map<String, Object?> _fields;',
    '}',
  ];
}
