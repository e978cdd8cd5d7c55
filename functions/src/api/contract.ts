// The operations as typed methods. The client, the server API and the test kit all have these.
import type { z } from 'zod';
import type { Contracts } from '../features/contracts.generated';
import type { CommonError, envelope, Operation } from '../platform/contract';
import type { InputIn, LikeKind, OperationsIn, ResultIn } from './app-types';

export type { LikeKind, ResultIn };

/** No more of an operation than a copy of these types can recognise, as app-types.ts explains. */
interface Schemas {
  input: unknown;
  output: unknown;
}

/** zod types an input without fields as one whose every key is `never`, even `requestId`. */
type InputOf<Op extends Schemas> = z.input<typeof envelope> &
  (string extends keyof z.input<Op['input']> ? unknown : z.input<Op['input']>);

/** Its input may be left out where no field is required. */
type Method<Input, Result> = object extends Input
  ? (input?: Input) => Promise<Result>
  : (input: Input) => Promise<Result>;

type Methods<Contract> = {
  readonly [Op in keyof Contract]: Contract[Op] extends Schemas
    ? Method<InputOf<Contract[Op]>, z.output<Contract[Op]['output']>>
    : never;
};

type MethodsIn<Features, Kind extends string, Name extends keyof Contracts> = {
  readonly [
    Op in keyof Contracts[Name] & string
  ]: Contracts[Name][Op] extends infer Declared extends Operation
    ? Method<
        InputIn<Features, Kind, `${Name}.${Op}`, InputOf<Declared>>,
        ResultIn<Features, Kind, z.output<Declared['output']>>
      >
    : never;
};

/** `Features` is `typeof features` of an app's features.ts, and `Kind` the kinds of like in its settings. */
export type Api<Features = unknown, Kind extends string = LikeKind> = {
  readonly [Name in keyof Contracts]: unknown extends Features
    ? Methods<Contracts[Name]>
    : MethodsIn<Features, Kind, Name>;
};

export interface OwnOperations<Features> {
  /** The operations of one of the app's own features. Without the app's types, give it the contract's. */
  feature: (<Name extends keyof Features & string>(
    name: Name,
  ) => Methods<OperationsIn<Features[Name]>>) &
    (<Contract>(name: string) => Methods<Contract>);
}

/** Such as `posts.create`. */
export type OperationName = {
  [Name in keyof Contracts]: `${Name}.${keyof Contracts[Name] & string}`;
}[keyof Contracts];

export type OperationNamed<Full> = Full extends `${infer Name extends keyof Contracts}.${infer Op}`
  ? Extract<Contracts[Name][Op & keyof Contracts[Name]], Operation>
  : Operation<z.ZodType<Record<string, unknown>, Record<string, unknown>>>;

/** Every `details.reason` that the server can give. An app's own start with `app-`. */
export type ServerReason =
  | OperationNamed<OperationName>['errors'][number]['reason']
  | CommonError['reason']
  | `app-${string}`;
