// My new comments and messages, shown in the lists that don't have them yet.
import { isAlike, withItem, type Addition } from './additions';
import {
  alwaysKept,
  findLatest,
  loadedOf,
  markLoaded,
  read,
  visit,
  type Node,
  type Source,
} from './copies';
import type { Outcome } from './fields';

interface NewItem {
  /** Its request's id, which is its `id` too until it has one from the server. */
  key: string;
  item: Node;
  /** The time of the newest item that was there before it. */
  after: string;
  answeredAt: number;
}

export class NewItems {
  private all: NewItem[] = [];
  /** By the server's id. */
  readonly keys = new Map<unknown, string>();

  constructor(private readonly sources: () => Source[]) {}

  begin({ within, fields }: Addition, input: Node, userId: string): Outcome {
    const key = String(input.requestId);
    const me = findLatest(this.sources(), (node, id) => id === userId && 'handle' in node);
    const { handle = '', displayName = '', photoUrl = null } = me ?? {};
    const item = {
      ...fields,
      id: key,
      author: { id: userId, handle, displayName, photoUrl },
      text: typeof input.text === 'string' ? input.text : '',
      // An upload's address and size come with the server's answer.
      attachments: [],
      createdAt: new Date().toISOString(),
      editedAt: null,
      pending: true,
    };
    const added: NewItem = { key, item, after: '', answeredAt: Infinity };
    visit(this.sources(), (node) => {
      if (node.author && node[within] === fields[within] && String(node.createdAt) > added.after)
        added.after = String(node.createdAt);
    });
    this.all = [...this.all.slice(-alwaysKept), added];

    return {
      confirm: (result) => {
        added.item = result;
        added.answeredAt = Date.now();
        markLoaded(result, { at: added.answeredAt, coversUntil: added.answeredAt });
        this.keys.set(result.id, key);
      },
      rollBack: () => (this.all = this.all.filter((one) => one !== added)),
    };
  }

  /** The server's answers. Like any other copy, they can be liked or replied to. */
  get answered(): Node[] {
    return this.all.map(({ item }) => item).filter(({ pending }) => !pending);
  }

  /** `list` is the loaded list, or the first page of it. Also gives the items' keys, by their ids. */
  addTo(
    items: Node[],
    list: unknown,
    source: Source,
  ): { items: Node[]; keys: Map<unknown, string> } {
    const keys = new Map(this.keys);
    let shown = items;
    for (const { key, item, after, answeredAt } of this.all) {
      if (loadedOf(list).coversUntil >= answeredAt) continue;
      // A listener can be quicker than the call's answer.
      const twin =
        item.pending &&
        findLatest(
          [source],
          (node) => !keys.has(node.id) && String(node.createdAt) > after && isAlike(node, item),
        );
      keys.set(twin ? (twin as Node).id : item.id, key);
      if (!twin) shown = withItem(shown, item, source);
    }
    return { items: shown, keys };
  }

  /** My last message in a conversation, if this copy of it is older. */
  lastIn(conversation: Node): Node | undefined {
    const last = this.all.findLast(({ item }) => item.conversationId === conversation.id);
    if (!last || loadedOf(conversation).coversUntil >= last.answeredAt) return undefined;
    const loaded = (read(conversation, 'lastMessage.createdAt') as string | undefined) ?? '';
    const isNewer = last.item.pending ? loaded <= last.after : loaded < String(last.item.createdAt);
    return isNewer ? last.item : undefined;
  }
}
