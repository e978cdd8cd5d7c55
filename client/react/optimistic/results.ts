// What other mutations have changed or deleted, for the copies that were loaded before.
import { idOf, isNode, loadedOf, read, type Node } from './copies';

/** My marks are laid over these, by when the copy was loaded. So they stay the copy's. */
const counted = new Set(['counts', 'likesByKind', 'poll', 'reactions', 'viewer']);

/** The input that names what a `delete` deletes. The first that is there counts. */
const targets = 'comment message answer question post topic event entry list group'.split(' ');

/** The id of what a call of one of Hearth's own features deletes, if anything. */
export function deletedBy(name: string, input: Node): string | undefined {
  if (!/^\w+\.delete$/.test(name)) return undefined;
  return targets.map((target) => input[`${target}Id`] as string | undefined).find(Boolean);
}

export class Results {
  readonly changed = new Map<string, { result: Node; at: number }>();
  /** Whether each one's replies went with it. */
  readonly deleted = new Map<unknown, boolean>();

  note(name: string, input: Node, result: unknown): void {
    // An app's own ids may repeat from one collection to the next, so its queries are only refetched.
    if (name.startsWith('app-')) return;
    const deleted = deletedBy(name, input);
    const id = isNode(result) && idOf(result);
    if (deleted) this.deleted.set(deleted, name === 'comments.delete' && !input.keepReplies);
    else if (id) this.changed.set(id, { result, at: Date.now() });
  }

  /** A short form, such as a post's author, takes its fields from the whole. */
  shown(id: string, copy: Node): Node {
    const change = this.changed.get(id);
    if (!change || loadedOf(copy).at >= change.at) return copy;
    const fields = Object.keys(copy);
    if (!fields.every((field) => field in change.result)) return copy;
    return Object.fromEntries(
      fields.map((field) => [field, (counted.has(field) ? copy : change.result)[field]]),
    );
  }

  isDeleted(node: unknown): boolean {
    if (!isNode(node) || node.deleted) return false;
    return this.deleted.has(node.id) || this.deleted.get(node.parentId) === true;
  }

  /** Whether an item of a list is deleted, or is about something that is, as a feed's item is. */
  dropsOut(item: unknown): boolean {
    if (!isNode(item)) return false;
    // A thread stays for as long as one of its replies does.
    const replies = read(item, 'replies.items') as Node[] | undefined;
    if (replies?.some((reply) => !this.isDeleted(reply))) return false;
    return [item, item.post, item.comment, item.question, item.event].some((one) =>
      this.isDeleted(one),
    );
  }
}
