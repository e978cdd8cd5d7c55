// How what an app declares changes the types of Hearth's inputs and results.
import type { z } from 'zod';
import type { LikeKind, Post } from '../features/posts/contract';
import type { Profile } from '../features/profiles/contract';
import type { Json } from '../platform/json';

export type { LikeKind };

/**
 * Only the plain fields of an offer. The client's published types are a copy, whose classes and symbols
 * would never match those that an app's features have from `hearth/server`.
 */
interface ContentType<
  Kind = string,
  Name = string,
  Schema = unknown,
  Filter = string,
  Sort = string,
> {
  kind: Kind;
  name: Name;
  schema: Schema;
  filterBy: readonly Filter[];
  sortBy: readonly Sort[];
}

interface NotificationOffer {
  kind: 'type of notification';
  type: string;
}

export type OperationsIn<Feature> = Feature extends { types?: { operations: infer Operations } }
  ? Operations
  : never;
type OfferedBy<Feature> = Feature extends { types?: { offered: infer Offered } } ? Offered : never;
type Offers<Features> = OfferedBy<Features[keyof Features]>;

type PostTypes<Features> = Extract<Offers<Features>, ContentType<'type of post'>>;
type ProfileTypes<Features> = Extract<Offers<Features>, ContentType<'type of profile'>>;
type Notifications<Features> = Extract<Offers<Features>, NotificationOffer>['type'];

type Stored<Type> =
  | { type: null; data: null }
  | (Type extends ContentType ? { type: Type['name']; data: z.output<Type['schema']> } : never);

type Written<Type> =
  | { type?: null; data?: null }
  | (Type extends ContentType
      ? { type: Type['name'] } & (object extends z.input<Type['schema']>
          ? { data?: z.input<Type['schema']> }
          : { data: z.input<Type['schema']> })
      : never);

/** As in JSON Merge Patch, `null` removes a field. */
type PatchOf<Data> = Data extends unknown[]
  ? Data
  : Data extends object
    ? { [Name in keyof Data]?: PatchOf<Data[Name]> | null }
    : Data;

type DataPatch<Type> = Type extends ContentType ? PatchOf<z.input<Type['schema']>> : never;

type Selected<Type> =
  Type extends ContentType<
    string,
    infer Name,
    infer Schema,
    infer Filter extends string,
    infer Sort
  >
    ? {
        types: [Name] | Name[];
        where?: { [Field in Filter]?: z.output<Schema>[Field & keyof z.output<Schema>] };
        sort?: { by: Sort; order?: 'asc' | 'desc'; min?: number | string; max?: number | string };
      }
    : never;

type Replacing<Base, Fields> = Fields extends unknown ? Omit<Base, keyof Fields> & Fields : never;
type FieldIn<Input, Name> = Input[Name & keyof Input];
interface OfTypes<Features> {
  types?: PostTypes<Features>['name'][] | null;
}

interface Inputs<Features, Kind, Input> {
  'posts.create': Written<PostTypes<Features>>;
  'posts.edit': {
    patch: Replacing<FieldIn<Input, 'patch'>, { data?: DataPatch<PostTypes<Features>> }>;
  };
  'posts.list': (OfTypes<Features> & { where?: null; sort?: null }) | Selected<PostTypes<Features>>;
  'feeds.home': OfTypes<Features>;
  'feeds.group': OfTypes<Features>;
  'profiles.create': Written<ProfileTypes<Features>>;
  'profiles.update': {
    patch: Replacing<
      FieldIn<Input, 'patch'>,
      { type?: ProfileTypes<Features>['name'] | null; data?: DataPatch<ProfileTypes<Features>> }
    >;
  };
  'likes.set': { kind?: Kind | null };
  'notifications.setPreferences': Partial<Record<Notifications<Features>, boolean | null>>;
}

export type InputIn<Features, Kind, Name, Input> = Name extends keyof Inputs<Features, Kind, Input>
  ? Replacing<Input, Inputs<Features, Kind, Input>[Name]>
  : Input;

/** Walks a result. Each shape is known by fields that no other has. */
export type ResultIn<Features, Kind extends string, Result> = [Json] extends [Result]
  ? Result
  : Result extends (infer Item)[]
    ? ResultIn<Features, Kind, Item>[]
    : Result extends object
      ? string extends keyof Result
        ? Result
        : Replacing<
            { [Name in keyof Result]: ResultIn<Features, Kind, Result[Name]> },
            OwnFields<Features, Kind, Result>
          >
      : Result;

type OwnFields<Features, Kind extends string, Result> =
  Result extends Pick<Post, 'likesByKind' | 'viewer'>
    ? Stored<PostTypes<Features>> & {
        likesByKind: Record<Kind, number>;
        viewer: Replacing<Post['viewer'], { like: Kind | null }>;
      }
    : Result extends Pick<Post, 'attachments' | 'data'>
      ? Stored<PostTypes<Features>>
      : Result extends Pick<Profile, 'interests' | 'data'>
        ? Stored<ProfileTypes<Features>>
        : Result extends { actors: unknown; type: infer Usual }
          ? { type: Usual | Notifications<Features> }
          : Result extends { mention: boolean; reply: boolean }
            ? Record<Notifications<Features>, boolean>
            : Result extends { postId: string; kind: LikeKind }
              ? { kind: Kind }
              : unknown;
