import * as z from 'zod';
import type { commonErrors, NamedError } from './errors';
import { optional, withDefault } from './fields';
import { paging, textLimits } from './limits';
import type { Offering } from './offer';

export type { Json, JsonObject } from './json';
export type { Location } from './location';

export type CommonError = (typeof commonErrors)[keyof typeof commonErrors];

/** One operation, declared once. The handler's and the client's types follow from it. */
export interface Operation<
  Input extends z.ZodType = z.ZodType,
  Output extends z.ZodType = z.ZodType,
  Reason extends string = string,
> {
  summary: string;
  input: Input;
  output: Output;
  errors: readonly NamedError<Reason>[];
  /** The same with what an app's features offer, such as the kinds of thing that can be reported. */
  given?: (features: Offering) => Operation<Input, Output, Reason>;
}

/** A feature's operations, by `op`. */
export type Contract = Record<string, Operation>;

const nothingOffered: Offering = { offers: [] };

/** `declare` runs on first use: building every operation's schemas would slow each cold start. */
export function operation<
  Input extends z.ZodType,
  Output extends z.ZodType,
  Reason extends string = never,
>(
  declare: (features: Offering) => Operation<Input, Output, Reason>,
): Operation<Input, Output, Reason> {
  const built = new WeakMap<Offering, Operation<Input, Output, Reason>>();
  const declared = (features = nothingOffered): Operation<Input, Output, Reason> => {
    const known = built.get(features) ?? declare(features);
    built.set(features, known);
    return known;
  };
  return {
    given: declared,
    get summary() {
      return declared().summary;
    },
    get input() {
      return declared().input;
    },
    get output() {
      return declared().output;
    },
    get errors() {
      return declared().errors;
    },
  };
}

export function operationIn<Op extends Operation>(features: Offering, declared: Op): Op {
  return (declared.given?.(features) ?? declared) as Op;
}

/** Travels beside the input of any operation. Reads have no use for it and ignore it. */
export const envelope = z.object({
  requestId: optional(z.string().min(1).max(textLimits.idLength)),
});

export const pageInput = {
  cursor: optional(z.string()),
  limit: withDefault(z.int().min(1).max(paging.maxLimit), paging.defaultLimit),
};

/** For a list of what many people have written or done. */
export const mutingPageInput = {
  excludeMuted: withDefault(z.boolean(), false),
  ...pageInput,
};

export interface Page<Item> {
  items: Item[];
  /** Pass it back for the next page. `null` means the end. */
  cursor: string | null;
}

export function pageOf<Item extends z.ZodType>(item: Item): z.ZodType<Page<z.output<Item>>> {
  return z.object({ items: z.array(item), cursor: z.string().nullable() });
}
