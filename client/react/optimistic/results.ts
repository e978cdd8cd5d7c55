// What other mutations have changed or deleted, for the copies that were loaded before.
import { idOf, isNode, loadedOf, type Node } from './copies';

/** My marks are laid over these, by when the copy was loaded. So they stay the copy's. */
const counted = new Set(['counts', 'likesByKind', 'poll', 'reactions', 'viewer']);

/** The input that names what a `delete` deletes. The first that is there counts. */
const targets = 'comment message answer question post topic event entry list group'.split(' ');

export class Results {
  private readonly changed = new Map<string, { result: Node; at: number }>();
  /** Whether each one's replies went with it. */
  private readonly deleted = new Map<unknown, boolean>();

  note(name: string, input: Node, result: unknown): void {
    // An app's own ids may repeat from one collection to the next, so its queries are only refetched.
    if (name.startsWith('app-')) return;
    if (name.endsWith('.delete')) {
      const id = targets.map((target) => input[`${target}Id`]).find(Boolean);
      if (id) this.deleted.set(id, name === 'comments.delete' && !input.keepReplies);
    } else if (isNode(result)) {
      const id = idOf(result);
      if (id) this.changed.set(id, { result, at: Date.now() });
    }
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
    if (this.isDeleted(item.comment) && item.replies) return this.leavesNoReplies(item);
    return [item, item.post, item.comment, item.question, item.event].some((one) =>
      this.isDeleted(one),
    );
  }

  private leavesNoReplies(thread: Node): boolean {
    const { comment, replies } = thread as { comment: Node; replies: { items: Node[] } };
    return this.deleted.get(comment.id) === true || replies.items.length === 0;
  }
}
