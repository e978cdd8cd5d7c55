import type { Comment, Message } from '../contracts';

/** A method of the client, such as `hearth.posts.get`. */
export type Operation = (input: never) => Promise<unknown>;

export type InputOf<Op extends Operation> = Parameters<Op>[0];
export type ResultOf<Op extends Operation> = Awaited<ReturnType<Op>>;

/** What the hooks add to a comment or a message that was sent from here. */
export interface Sent {
  /** The server has yet to confirm it. Its `id` is not the real one. */
  pending?: true;
  /** Stays the same when the `id` changes. Use `key ?? id` as React's key. */
  key?: string;
}

/** A result as the hooks give it. */
export type Shown<Value> = Value extends Comment | Message
  ? Value & Sent
  : Value extends (infer Item)[]
    ? Shown<Item>[]
    : Value extends { items: unknown } | { replies: { items: unknown } } | { lastMessage: unknown }
      ? { [Field in keyof Value]: Shown<Value[Field]> }
      : Value;

export function nameOf(operation: Operation | undefined): string {
  if (operation?.name.includes('.')) return operation.name;
  throw new TypeError('Pass a method of the client itself, such as hearth.posts.get.');
}
