// Turns schemas into types. A type is named after its shape, or else after the place where it stands.
import type { Schema } from '../../functions/src/api/json-schema';
import { nullable, type Declaration, type RecordType, type Type, type UnionType } from './model';
import { pascalCase, type TypeNames } from './names';
import {
  clearableIn,
  isRecord,
  propertiesOf,
  shapeNameOf,
  type SchemaReader,
} from './schema-reader';
import { planVariants } from './variants';

export interface Place {
  reader: SchemaReader;
  /** Such as `PostCounts`. */
  name: string;
  /** Equal objects share a class if their fields have the same key, as two `location`s do. */
  key: string;
  /** What the lists and maps around it hold, up to the nearest class. */
  collections?: Schema[];
}

const json: Type = { kind: 'json' };

export class TypeTable {
  private readonly byIdentity = new Map<string, Declaration>();
  /** Kept for the shapes, so that no place takes one first. */
  private readonly keptNames: Map<string, string>;

  constructor(
    private readonly names: TypeNames,
    shapes: string[],
  ) {
    this.keptNames = new Map([...new Set(shapes)].map((id) => [id, names.claim(pascalCase(id))]));
  }

  get declarations(): Declaration[] {
    return [...this.byIdentity.values()];
  }

  typeOf(schema: Schema, place: Place): Type {
    const all = place.reader.alternatives(schema);
    const members = all.filter((one) => place.reader.resolve(one).type !== 'null');
    const type = this.typeOfMembers(members, schema, place);
    return members.length < all.length ? nullable(type) : type;
  }

  membersOf(object: Schema, { reader, name }: Place): Pick<RecordType, 'fields' | 'constants'> {
    const members: Pick<RecordType, 'fields' | 'constants'> = { fields: [], constants: {} };
    for (const [key, property] of propertiesOf(object)) {
      const isRequired = object.required?.includes(key) ?? false;
      if (isRequired && property.const !== undefined && property.const !== null) {
        members.constants[key] = property.const;
        continue;
      }
      const type = this.typeOf(property, { reader, key, name: name + pascalCase(key) });
      const field = { key, doc: property.description ?? property.anyOf?.[0]?.description };
      if (isRequired) members.fields.push({ ...field, type, presence: 'required' });
      else if (clearableIn(object).includes(key)) {
        const value = type.kind === 'nullable' ? type.of : type;
        members.fields.push({ ...field, type: value, presence: 'clearable' });
      } else members.fields.push({ ...field, type: nullable(type), presence: 'optional' });
    }
    return members;
  }

  private typeOfMembers(members: Schema[], whole: Schema, place: Place): Type {
    const { reader } = place;
    const shape = shapeIn(whole);
    const [first] = members;
    if (!first) return json;
    const resolved = members.map((one) => reader.resolve(one));
    const values = reader.values({ anyOf: members });
    if (values?.every((value) => typeof value === 'string')) {
      const made = { kind: 'enum' as const, values: [...new Set(values)] };
      return declared(this.declare(JSON.stringify(values), shape, place, made));
    }
    if (resolved.every(isRecord)) {
      return members.length > 1 || reader.isTaggedUnion(whole)
        ? this.unionOf(members, shape, place)
        : declared(this.recordOf(first, place));
    }
    if (members.length === 1 && ['array', 'object'].includes(String(reader.resolve(first).type)))
      return this.collectionOf(reader.resolve(first), place);

    if (resolved.every(({ format }) => format === 'date-time')) return { kind: 'time' };
    const kinds = new Set(resolved.map(({ type }) => type));
    if (kinds.has('number')) kinds.delete('integer');
    const kind = (['string', 'integer', 'number', 'boolean'] as const).find((one) =>
      kinds.has(one),
    );
    return kind && kinds.size === 1 ? { kind } : json;
  }

  private collectionOf(schema: Schema, place: Place): Type {
    const { name, collections = [] } = place;
    const kind = schema.type === 'array' ? 'list' : 'map';
    const member = kind === 'list' ? schema.items : schema.additionalProperties;
    const isUniform = typeof member === 'object' && !Array.isArray(member) && !schema.prefixItems;
    // A list of itself has no class that could end the recursion.
    if (!isUniform || collections.includes(member)) return { kind, of: json };
    const inside = {
      ...place,
      name: name.replace(/(Items)?$/, 'Item'),
      collections: [...collections, member],
    };
    return { kind, of: this.typeOf(member, inside) };
  }

  private recordOf(schema: Schema, place: Place): RecordType {
    const shape = shapeNameOf(schema);
    const identity = (shape ?? schema.$ref ?? place.key) + place.reader.fingerprint(schema);
    const empty = { kind: 'record' as const, fields: [], constants: {}, unions: [] };
    return this.declare<RecordType>(identity, shape, place, empty, (record) => {
      const object = place.reader.resolve(schema);
      Object.assign(record, this.membersOf(object, { ...place, name: record.name }));
    });
  }

  private unionOf(members: Schema[], shape: string | undefined, place: Place): Type {
    const plans = planVariants(place.reader, members);
    if (!plans) return json;
    // Such as `CommentOrDeletedComment`, wherever it stands.
    const shapes = members.map(shapeNameOf);
    const joined =
      shapes.length > 1 && shapes.every((one) => one !== undefined)
        ? shapes.map(pascalCase).join('Or')
        : undefined;
    const identity = (shape ?? joined ?? place.key) + place.reader.fingerprint({ anyOf: members });
    const named =
      joined !== undefined && !this.byIdentity.has(identity) ? { ...place, name: joined } : place;
    const empty = { kind: 'union' as const, variants: [], unknown: '' };
    return declared(
      this.declare<UnionType>(identity, shape, named, empty, (union) => {
        union.unknown = this.names.claim(`${union.name}Unknown`);
        for (const { schema, label, keys, tags } of plans) {
          const name = union.name + pascalCase(label);
          const record = this.recordOf(schema, { ...place, name, key: name });
          record.unions.push(union);
          union.variants.push({ record, keys, tags });
        }
      }),
    );
  }

  /** It is listed before `fill` runs, so that it can contain itself. */
  private declare<Kind extends Declaration>(
    identity: string,
    shape: string | undefined,
    place: Place,
    start: Omit<Kind, 'name' | 'aliases'>,
    fill?: (declaration: Kind) => void,
  ): Kind {
    const known = this.byIdentity.get(identity) as Kind | undefined;
    if (known && shape !== undefined && !this.keptNames.has(shape)) return known;
    const name = shape === undefined ? this.names.claim(place.name) : this.nameOfShape(shape);
    if (known) {
      known.aliases.push(name);
      return known;
    }
    const declaration = { ...start, name, aliases: [] as string[] } as Kind;
    this.byIdentity.set(identity, declaration);
    fill?.(declaration);
    return declaration;
  }

  /** Results are read first, so a shape's second form is that of inputs. */
  private nameOfShape(shape: string): string {
    const kept = this.keptNames.get(shape);
    this.keptNames.delete(shape);
    return kept ?? this.names.claim(`${pascalCase(shape)}Input`);
  }
}

const declared = (as: Declaration): Type => ({ kind: 'declared', as });

/** Also through `.nullable()`. */
function shapeIn(schema: Schema): string | undefined {
  const [only, ...others] = schema.anyOf?.filter(({ type }) => type !== 'null') ?? [];
  return only && others.length === 0 ? shapeIn(only) : shapeNameOf(schema);
}
