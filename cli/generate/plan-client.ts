import type { AppDescription } from '../../functions/src/api/describe-app';
import type { Schema } from '../../functions/src/api/json-schema';
import type { Client, Declaration, FeatureApi, Method, Type } from './model';
import { pascalCase, TypeNames } from './names';
import { isRecord, isShapeName, propertiesOf, SchemaReader } from './schema-reader';
import { TypeTable, type Place } from './type-table';

type Operation = AppDescription['operations'][number];

/** Those that the client gives by itself. */
const clientReasons = ['no-answer', 'unexpected-result'];

export function planClient({ operations, contentTypes, reasons }: AppDescription): Client {
  const names = new TypeNames();
  const reasonType: Declaration = {
    kind: 'enum',
    name: names.claim('HearthReason'),
    aliases: [],
    values: [...new Set([...reasons, ...clientReasons])].sort(),
  };
  const shapes = [...operations, ...contentTypes].flatMap(({ input, output }) =>
    Object.keys({ ...output.$defs, ...input.$defs }).filter(isShapeName),
  );
  const table = new TypeTable(names, shapes);

  // Results come first, so that a type which inputs have too is named after a result.
  const results = operations.map((one) => ({ ...one, result: resultOf(table, one) }));
  const content = contentTypes.map(({ of, name: key, input, output }) => {
    const name = `${pascalCase(key)}${of}Data`;
    const data = table.typeOf(output, placeOf(output, name));
    table.typeOf(input, { ...placeOf(input, `${name}Input`), key: name });
    return { of, key, data };
  });
  const features = [...new Set(operations.map(({ feature }) => feature))].map(
    (name): FeatureApi => ({
      key: name.replace(/^app-/, ''),
      name: names.claim(`${pascalCase(name)}Api`),
      isOwn: name.startsWith('app-'),
      methods: results
        .filter(({ feature }) => feature === name)
        .map((one) => ({
          key: one.op,
          op: `${name}.${one.op}`,
          doc:
            one.summary + (one.reasons.length > 0 ? `\n\nReasons: ${one.reasons.join(', ')}.` : ''),
          input: inputOf(table, one),
          output: one.result,
        })),
    }),
  );
  const declarations = [reasonType, ...table.declarations.map(withShortestName)];
  return { features, declarations, contentTypes: content };
}

const nameOf = ({ feature, op }: Operation): string => pascalCase(feature) + pascalCase(op);

function placeOf(root: Schema, name: string): Place {
  return { reader: new SchemaReader(root), name, key: name };
}

function resultOf(table: TypeTable, operation: Operation): Type {
  const { input, output } = operation;
  const place = placeOf(output, `${nameOf(operation)}Result`);
  const { items, cursor, ...others } = Object.fromEntries(propertiesOf(output));
  const isText = (schema: Schema): boolean =>
    place.reader.alternatives(schema).every(({ type }) => type === 'string' || type === 'null');
  const isPage =
    input.properties?.cursor && cursor && isText(cursor) && Object.keys(others).length === 0;
  if (!isPage || items?.type !== 'array' || !items.items) return table.typeOf(output, place);
  const item = table.typeOf(items.items as Schema, placeOf(output, `${nameOf(operation)}Item`));
  return { kind: 'page', of: item };
}

function inputOf(table: TypeTable, operation: Operation): Method['input'] {
  const place = placeOf(operation.input, nameOf(operation));
  const object = place.reader.resolve(operation.input);
  if (!isRecord(object))
    return { whole: table.typeOf(operation.input, { ...place, name: `${place.name}Input` }) };
  const { fields, constants } = table.membersOf(object, place);
  // Every method has that parameter anyway.
  return { fields: fields.filter(({ key }) => key !== 'requestId'), constants };
}

/** So that editors show `LikeKind` rather than `PostViewerLike`. */
function withShortestName(declaration: Declaration): Declaration {
  if (declaration.kind !== 'enum') return declaration;
  const all = [declaration.name, ...declaration.aliases];
  const [name, ...aliases] = all.sort((a, b) => a.length - b.length);
  return Object.assign(declaration, { name, aliases });
}
