import { Problem } from '../problem';
import {
  comment,
  declare,
  entries,
  parameter,
  reader,
  reserved,
  tab,
  typeName,
} from './kotlin-models';
import { nullable, type Client, type FeatureApi, type Method } from './model';
import { nameMembers, pascalCase } from './names';
import { indent, literal, runtimeFile, spaced } from './source-text';

export function requirePackageName(name: string): void {
  if (name.split('.').every((part) => /^[a-z]\w*$/i.test(part) && !reserved.includes(part))) return;
  throw new Problem(
    `--package must be a name like com.example.hearth, without keywords, not "${name}".`,
  );
}

/** The lines of each file, by its name. */
export function kotlinFiles(
  { features, declarations, contentTypes }: Client,
  packageName: string,
): Record<string, string[]> {
  const own = features.filter(({ isOwn }) => isOwn);
  const getters = (some: FeatureApi[]): string[] =>
    nameMembers(some, [...reserved, 'caller']).map(
      ({ id, name }) => `val ${id}: ${name} get() = ${name}(caller)`,
    );
  const root = [
    '/** A call that may pass is tried up to [retries] more times, unless [currentUserId] has changed. */',
    'class Hearth(retries: Int = 4, currentUserId: () -> String? = { null }, transport: HearthTransport) {',
    `${tab}private val caller = HearthCaller(transport, retries, currentUserId)`,
    '',
    ...indent(getters(features.filter(({ isOwn }) => !isOwn)), tab),
    ...(own.length > 0 ? [`${tab}val app: AppApi get() = AppApi(caller)`] : []),
    '}',
  ];
  const imports = ['import java.time.Instant'];
  const files = {
    'Hearth.kt': spaced([
      imports,
      root,
      own.length > 0 ? apiClass('AppApi', getters(own)) : [],
      ...features.map(({ name, methods }) =>
        apiClass(name, spaced(nameMembers(methods, reserved).map(method))),
      ),
    ]),
    'HearthModels.kt': spaced([
      imports,
      ...declarations.map(declare),
      ...contentGetters(contentTypes),
    ]),
    ...Object.fromEntries(
      ['HearthJson.kt', 'HearthReaders.kt', 'HearthRuntime.kt'].map((name) => [
        name,
        runtimeFile(name),
      ]),
    ),
  };
  return Object.fromEntries(
    Object.entries(files).map(([name, lines]) => [name, [`package ${packageName}`, '', ...lines]]),
  );
}

function apiClass(name: string, members: string[]): string[] {
  return [
    `class ${name} internal constructor(private val caller: HearthCaller) {`,
    ...indent(members, tab),
    '}',
  ];
}

function method({ id, op, doc, input, output }: Method & { id: string }): string[] {
  const end = `): ${typeName(output)} = this.caller.${output.kind === 'page' ? 'page' : 'call'}(${literal(op)}, requestId, ${reader(output.kind === 'page' ? output.of : output)},`;
  const requestId = 'requestId: String? = null';
  if ('whole' in input)
    return [
      ...comment(doc),
      `suspend fun ${id}(input: ${typeName(input.whole)}, ${requestId}${end} input)`,
    ];
  const fields = nameMembers(input.fields, [...reserved, 'requestId']);
  return [
    ...comment(doc),
    `suspend fun ${id}(`,
    ...indent([...fields.map(parameter), `${requestId},`], tab),
    `${end} fieldsOf(`,
    ...indent(entries(fields, input.constants), tab),
    '))',
  ];
}

function contentGetters(types: Client['contentTypes']): string[][] {
  return [...new Set(types.map(({ of }) => of))].flatMap((owner) =>
    nameMembers(
      types.filter(({ of }) => of === owner),
      [],
      (key) => `as${pascalCase(key)}`,
    ).map(({ id, key, data }) => [
      '/** Null for another type, and for data from an older schema that no longer fits. */',
      `val ${owner}.${id}: ${typeName(nullable(data))}`,
      `${tab}get() = if (type == ${literal(key)}) Read.ifFitting(data, ${reader(data)}) else null`,
    ]),
  );
}
