// A client's types and methods, before they are written in a language.

export type Constant = string | number | boolean;

export type Type =
  | { kind: 'string' | 'integer' | 'number' | 'boolean' | 'time' | 'json' }
  | { kind: 'list' | 'map' | 'nullable' | 'page'; of: Type }
  | { kind: 'declared'; as: Declaration };

export interface Field {
  /** As it is sent. */
  key: string;
  type: Type;
  /** A `clearable` one can be left out, set, or sent as `null`. Its `type` is that of the value. */
  presence: 'required' | 'optional' | 'clearable';
  doc: string | undefined;
}

interface Named {
  name: string;
  /** The names of the other places that have this type. */
  aliases: string[];
}

export interface RecordType extends Named {
  kind: 'record';
  fields: Field[];
  /** Fields with one possible value, such as the tag of a variant. Nobody has to pass them. */
  constants: Record<string, Constant>;
  unions: UnionType[];
}

export interface EnumType extends Named {
  kind: 'enum';
  values: string[];
}

/** A value is the first variant whose `keys` it has, and whose `tags` allow its own. */
export interface Variant {
  record: RecordType;
  keys: string[];
  tags: Record<string, Constant[]>;
}

export interface UnionType extends Named {
  kind: 'union';
  variants: Variant[];
  /** The name of the variant that holds what matches no other. */
  unknown: string;
}

export type Declaration = RecordType | EnumType | UnionType;

export interface Method {
  key: string;
  /** Such as `posts.create`. */
  op: string;
  doc: string;
  /** An input that is no plain object, such as a union, is passed whole. */
  input: Pick<RecordType, 'fields' | 'constants'> | { whole: Type };
  output: Type;
}

export interface FeatureApi {
  key: string;
  /** Of its class. */
  name: string;
  isOwn: boolean;
  methods: Method[];
}

export interface Client {
  features: FeatureApi[];
  declarations: Declaration[];
  /** The app's own types of post and of profile. */
  contentTypes: { of: 'Post' | 'Profile'; key: string; data: Type }[];
}

export function nullable(type: Type): Type {
  return type.kind === 'nullable' || type.kind === 'json' ? type : { kind: 'nullable', of: type };
}
