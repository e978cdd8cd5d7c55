// A target names one thing in a call: `{ type: 'comment', postId, commentId }`.
import * as z from 'zod';
import { Collection } from '../platform/collection';
import type { NamedError } from '../platform/errors';
import { id } from '../platform/fields';
import { isObject } from '../platform/json';

export interface TargetKind {
  type: string;
  /** The ids in its pattern are the fields of a target. */
  collection: Collection;
  /** What looking for one may answer. */
  errors: readonly NamedError[];
}

export type Target = { type: string } & Record<string, string>;

/** Of one of an app's own features. */
export type AppTarget = Target & { type: `app-${string}` };

/** Takes a target of any of these kinds. */
export function targetOf<Typed>(kinds: TargetKind[]): z.ZodType<Typed, Typed> {
  const shapes = kinds.map(({ type, collection }) =>
    z.strictObject({
      type: z.literal(type),
      ...Object.fromEntries(collection.idNames.map((name) => [name, id])),
    }),
  );
  const types = kinds.map(({ type }) => type).join(', ');
  const problem = types ? `must be one of ${types}` : 'no feature that is on has such a target';
  return z.discriminatedUnion('type', shapes as [(typeof shapes)[number]], {
    error: ({ input }) => (isObject(input) ? problem : undefined),
  }) as unknown as z.ZodType<Typed, Typed>;
}

export function errorsOf(kinds: Partial<Pick<TargetKind, 'errors'>>[]): NamedError<never>[] {
  // Their own features' contracts have brought their reasons to the client's type.
  return [...new Set(kinds.flatMap(({ errors = [] }) => errors))] as NamedError<never>[];
}

/** For a target that `targetOf` has taken. */
export function kindOf<Kind extends TargetKind>(kinds: Kind[], { type }: { type: string }): Kind {
  const kind = kinds.find((one) => one.type === type);
  if (!kind) throw new Error(`No feature offers targets of the type ${type}.`);
  return kind;
}
