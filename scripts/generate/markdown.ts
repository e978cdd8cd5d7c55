// The reference pages, from the JSON Schema.
import type { AppFeatures } from '../../functions/src/features/app-features';
import { commonErrors, type NamedError } from '../../functions/src/platform/errors';
import { hourMs } from '../../functions/src/platform/limits';
import {
  operationsOf,
  type ListedOperation,
  type Schema,
} from '../../functions/src/api/json-schema';

type Definitions = Record<string, Schema>;

const notice = '<!-- Made from the contracts by `npm run generate`. Edit those, not this page. -->';

type NamedFeature = AppFeatures['all'][number];

export function pagesOf(features: AppFeatures, defs: Definitions): Record<string, string> {
  const operations = operationsOf(features);
  const pages: [string, string[]][] = [
    ['README', indexPage(features.all)],
    ['shapes', shapesPage(defs)],
    ['errors', errorsPage(operations)],
    ...features.all.map((one): [string, string[]] => [
      one.name,
      [
        `# ${one.name}`,
        one.summary ?? '',
        ...operations
          .filter(({ feature }) => feature === one.name)
          .flatMap((listed) => section(listed, defs)),
        ...limitsOf(one),
      ],
    ]),
  ];
  return Object.fromEntries(
    pages.map(([name, parts]) => [`${name}.md`, `${[notice, ...parts].join('\n\n')}\n`]),
  );
}

function indexPage(features: NamedFeature[]): string[] {
  const quoted = (names: string[]): string => names.map((name) => `\`${name}\``).join(', ');
  return [
    '# Reference',
    'In these pages, "I" and "my" mean the signed-in user who makes the call. See also the [conventions](../operations.md), [shapes](shapes.md), [errors](errors.md) and [JSON Schema](schema.json).',
    table(
      ['Feature', 'Has', 'Requires', 'Operations'],
      features.map(({ name, summary = '', requires = [], handlers }) => [
        `[${name}](${name}.md)`,
        summary,
        quoted(requires),
        quoted(Object.keys(handlers)),
      ]),
    ),
  ];
}

function limitsOf({ name, limits = {}, rateLimits = {} }: NamedFeature): string[] {
  const rows = [
    ...Object.entries(limits as Record<string, object>).flatMap(([group, values]) =>
      Object.entries(values).map(([limit, value]) => [
        `\`${group}.${limit}\``,
        `\`${JSON.stringify(value)}\``,
      ]),
    ),
    ...Object.entries(rateLimits).flatMap(([op, rate]) =>
      rate
        ? [[`Calls of \`${name}.${op}\`, per user`, `${rate.calls} in ${rate.perMs / hourMs} h`]]
        : [],
    ),
  ];
  return rows.length > 0
    ? ['## Limits', 'The source gives the reason for each.', table(['Limit', 'Value'], rows)]
    : [];
}

function section({ feature, op, operation }: ListedOperation, defs: Definitions): string[] {
  const { properties, ...input } = defs[`${feature}.${op}.input`] ?? {};
  const own = Object.entries(properties ?? {}).filter(
    ([name]) => name !== 'op' && name !== 'requestId',
  );
  const reasons = operation.errors.map(({ reason }) => `\`${reason}\``).join(', ');
  return [
    `## ${feature}.${op}`,
    operation.summary,
    ...(own.length > 0 ? [fieldTable({ ...input, properties: Object.fromEntries(own) })] : []),
    `Returns ${typeOf(defs[`${feature}.${op}.output`])}.`,
    ...(reasons ? [`[Errors](errors.md): ${reasons}.`] : []),
  ];
}

function shapesPage(defs: Definitions): string[] {
  const shapes = Object.entries(defs).filter(([name]) => !name.includes('.'));
  return [
    '# Shapes',
    'The typed client exports a type of each name.',
    ...shapes.flatMap(([name, shape]) => [
      `## ${name}`,
      shape.properties
        ? fieldTable(shape)
        : `One of:\n\n${choicesOf(shape)
            .map((one) => `- ${typeOf(one)}`)
            .join('\n')}`,
    ]),
  ];
}

function errorsPage(operations: ListedOperation[]): string[] {
  const listing = (errors: NamedError[]): string =>
    table(
      ['Reason', 'Code', 'Usual message'],
      [...new Set(errors)]
        .sort((a, b) => (a.reason < b.reason ? -1 : 1))
        .map((error) => [
          `\`${error.reason}\``,
          `\`${error.code}\``,
          error().message.replaceAll('_', '\\_'),
        ]),
    );
  return [
    '# Errors',
    '## From any operation',
    listing(Object.values(commonErrors)),
    '## From those that list them',
    listing(operations.flatMap(({ operation }) => operation.errors)),
  ];
}

function fieldTable(schema: Schema): string {
  const rows = rowsOf(schema, '');
  const columns = rows.some(([, , notes]) => notes) ? 3 : 2;
  return table(
    ['Field', 'Type', 'Notes'].slice(0, columns),
    rows.map((row) => row.slice(0, columns)),
  );
}

/** The fields of an inner object get rows of their own, so that their limits show. */
function rowsOf(schema: Schema, prefix: string): string[][] {
  return fieldsOf(schema).flatMap(([name, field]) => {
    const choices = choicesOf(field);
    const values = choices.filter(({ type }) => type !== 'null');
    // Outside a patch, null only means absent.
    const shown = name.endsWith('?') && !prefix.startsWith('patch') ? values : choices;
    const row = (types: Schema[]): string[] => [
      `\`${prefix}${name}\``,
      typeOf({ anyOf: types }),
      notesOf(field).join('. '),
    ];
    const [only = {}] = values.length === 1 ? values : [];
    const inner = (only.items ?? only) as Schema;
    if (!inner.properties) return [row(shown)];

    const object: Schema = { type: 'object' };
    const outline: Schema = only.items ? { type: 'array', items: object } : object;
    const path = `${prefix}${name.replace('?', '')}${only.items ? '[]' : ''}.`;
    return [row(shown.map((one) => (one === only ? outline : one))), ...rowsOf(inner, path)];
  });
}

/** Optional ones get a `?`. Those that exist only to be refused are left out. */
function fieldsOf({ properties = {}, required = [] }: Schema): [string, Schema][] {
  return Object.entries(properties as Definitions)
    .filter(([, field]) => field.not === undefined)
    .map(([name, field]) => [required.includes(name) ? name : `${name}?`, field]);
}

function choicesOf(schema: Schema): Schema[] {
  if (Array.isArray(schema.type))
    return schema.type.map((type) => (type === 'null' ? { type } : { ...schema, type }));
  return (schema.anyOf ?? schema.oneOf)?.flatMap(choicesOf) ?? [schema];
}

function typeOf(schema: Schema = {}): string {
  return choicesOf(schema).map(singleTypeOf).join(' or ');
}

function singleTypeOf(schema: Schema): string {
  const { $ref, type, items, properties, additionalProperties } = schema;
  const values = schema.const === undefined ? schema.enum : [schema.const];
  if (values) return values.map((value) => `\`${String(value)}\``).join(', ');
  if ($ref) {
    const name = $ref.replace('#/$defs/', '');
    return `[${name}](shapes.md#${name.toLowerCase()})`;
  }
  if (type === 'array') return items ? `list of ${bracketed(items as Schema)}` : 'list';
  if (properties?.items && properties.cursor) {
    return `a page of ${bracketed((properties.items as Schema).items as Schema)}`;
  }
  if (properties) {
    const fields = fieldsOf(schema).map(([name, field]) => `\`${name}\`: ${typeOf(field)}`);
    return fields.length > 0 ? `{ ${fields.join('; ')} }` : '{}';
  }
  if (typeof additionalProperties === 'object') return `map of ${bracketed(additionalProperties)}`;
  return schema.format === 'date-time' ? 'time' : String(type ?? 'any JSON');
}

function bracketed(schema: Schema): string {
  return choicesOf(schema).length > 1 ? `(${typeOf(schema)})` : typeOf(schema);
}

function notesOf(field: Schema): string[] {
  const limits = [...new Set([...choicesOf(field), field])].flatMap((one) => [
    one.description,
    one.minimum === undefined ? undefined : `At least ${one.minimum}`,
    one.maximum === undefined ? undefined : `At most ${one.maximum}`,
    one.maxLength === undefined ? undefined : `Up to ${one.maxLength} characters`,
    one.maxItems === undefined ? undefined : `Up to ${one.maxItems} items`,
    one.maxProperties === undefined ? undefined : `Up to ${one.maxProperties} entries`,
    one.default === undefined ? undefined : `By default \`${JSON.stringify(one.default)}\``,
  ]);
  return [...new Set(limits)].filter((note) => note !== undefined);
}

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}
