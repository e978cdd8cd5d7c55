import type { Declaration, EnumType, Field, RecordType, Type, UnionType } from './model';
import { constantCase, nameMembers } from './names';
import { indent, linesOf, literal, spaced } from './source-text';

/** The hard keywords, and the members that every object has. */
export const reserved =
  `as break class continue do else false for fun if in interface is null object
  package return super this throw true try typealias typeof val var when while equals hashCode
  toString`.split(/\s+/);

export const tab = '    ';

const scalars = {
  string: 'String',
  integer: 'Long',
  number: 'Double',
  boolean: 'Boolean',
  time: 'Instant',
  json: 'Any?',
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

/** A `HearthReader` of the type. That of a class is its companion. */
export function reader(type: Type): string {
  if (type.kind === 'declared') return type.as.name;
  return 'of' in type ? `Read.${type.kind}(${reader(type.of)})` : `Read.${type.kind}`;
}

export function parameter({ id, type, presence }: Field & { id: string }): string {
  const name = presence === 'clearable' ? `Change<${typeName(type)}>?` : typeName(type);
  return `${id}: ${name}${presence === 'required' ? '' : ' = null'},`;
}

export function comment(text: string | undefined): string[] {
  // Comments nest in Kotlin, so a start is as harmful as an end.
  const lines = linesOf(text?.replace(/\/(?=\*)|(?<=\*)\//g, '&#47;'));
  if (lines.length <= 1) return lines.map((line) => `/** ${line} */`);
  return ['/**', ...lines.map((line) => ` * ${line}`.trimEnd()), ' */'];
}

/** The arguments of `fieldsOf`, which makes the map that is sent. */
export function entries(
  fields: (Field & { id: string })[],
  constants: RecordType['constants'],
): string[] {
  return [
    ...Object.entries(constants).map(([key, value]) => `${literal(key)} to ${literal(value)},`),
    ...fields.map(
      ({ key, id, presence }) =>
        `${literal(key)} ${presence === 'required' ? 'to' : 'ifSet'} ${id},`,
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
    aliases.map((alias) => `typealias ${alias} = ${name}`),
  ]);
}

function companion(name: string, members: string[]): string[] {
  return indent([`companion object : HearthReader<${name}> {`, ...indent(members, tab), '}'], tab);
}

function record({ name, constants, unions, ...declaration }: RecordType): string[] {
  const fields = nameMembers(declaration.fields, reserved);
  const supertypes = unions.map((one) => one.name).join(', ') || 'HearthModel';
  const properties = fields.flatMap((field) => [...comment(field.doc), `val ${parameter(field)}`]);
  const reads = fields.map(
    ({ id, key, type, presence }) =>
      `${tab}${id} = Read.${presence === 'clearable' ? 'change' : 'field'}(json, ${literal(key)}, ${reader(type)}),`,
  );
  // A data class needs a property.
  const start =
    fields.length > 0
      ? [`data class ${name}(`, ...indent(properties, tab), `) : ${supertypes} {`]
      : [
          `class ${name} : ${supertypes} {`,
          `${tab}override fun equals(other: Any?): Boolean = other is ${name}`,
          `${tab}override fun hashCode(): Int = 0`,
          `${tab}override fun toString(): String = "${name}()"`,
        ];
  return [
    ...start,
    ...indent(
      [
        'override fun fields(): Map<String, Any?> = fieldsOf(',
        ...indent(entries(fields, constants), tab),
        ')',
        '',
      ],
      tab,
    ),
    ...companion(name, [`override fun fromJson(json: Any?): ${name} = ${name}(`, ...reads, ')']),
    '}',
  ];
}

function openEnum({ name, values }: EnumType): string[] {
  const members = nameMembers(
    values.map((key) => ({ key })),
    [name],
    constantCase,
  );
  return [
    `data class ${name}(override val value: String) : HearthValue {`,
    `${tab}override fun toString(): String = value`,
    '',
    ...companion(name, [
      ...members.map(({ id, key }) => `val ${id}: ${name} = ${name}(${literal(key)})`),
      '',
      '/** The server may send others too. */',
      `val values: List<${name}> = listOf(${members.map(({ id }) => id).join(', ')})`,
      '',
      `override fun fromJson(json: Any?): ${name} = ${name}(Read.string.fromJson(json))`,
    ]),
    '}',
  ];
}

function union({ name, variants, unknown }: UnionType): string[] {
  const tests = variants.map(({ record, keys, tags }) => {
    const allowed = Object.entries(tags).map(
      ([key, values]) => `, ${literal(key)} to listOf(${values.map(literal).join(', ')})`,
    );
    return `Read.fits(json, listOf(${keys.map(literal).join(', ')})${allowed.join('')}) -> ${record.name}.fromJson(json)`;
  });
  return [
    `sealed interface ${name} : HearthModel {`,
    ...companion(name, [
      `override fun fromJson(json: Any?): ${name} = when {`,
      ...indent([...tests, `else -> ${unknown}(Read.map(Read.json).fromJson(json))`], tab),
      '}',
    ]),
    '}',
    '',
    '/** A variant that the server has gained since this client was generated. */',
    `data class ${unknown}(private val json: Map<String, Any?>) : ${name} {`,
    `${tab}override fun fields(): Map<String, Any?> = json`,
    '}',
  ];
}
