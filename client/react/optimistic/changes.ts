// The user's changes are never written into the cache. They are laid over it as it is read, so a
// refusal has nothing to restore, and an answer that was on its way can't undo them.
import { additions } from './additions';
import { alwaysKept, idOf, isNode, opaque, read, visit, type Node, type Source } from './copies';
import { Fields, type Outcome } from './fields';
import { NewItems } from './new-items';
import { Results } from './results';
import { toggles } from './toggles';

export class Changes {
  readonly fields: Fields;
  private readonly newItems: NewItems;
  private readonly results = new Results();
  /** The last call of each mark, post or conversation. */
  private readonly lanes = new Map<string, Promise<unknown>>();

  constructor(
    private readonly loaded: () => Source[],
    private readonly onChange: () => void,
  ) {
    this.fields = new Fields(() => this.sources());
    this.newItems = new NewItems(() => this.sources());
  }

  /** Shows a call's effect at once, sends it in its turn, and then keeps or drops the effect. */
  async run<Result>(
    name: string,
    input: Node,
    userId: string,
    send: () => Promise<Result>,
  ): Promise<Result> {
    this.forgetOld();
    const { lane, outcomes } = this.begin(name, input, userId);
    const attempt = async (): Promise<Result> => {
      try {
        const result = await send();
        for (const outcome of outcomes) outcome.confirm(result as Node);
        this.results.note(name, input, result);
        return result;
      } catch (error) {
        for (const outcome of outcomes) outcome.rollBack();
        throw error;
      } finally {
        this.noticeCounts();
        this.onChange();
      }
    };
    if (lane === undefined) return attempt();

    this.onChange();
    const call = this.lanes.get(lane)?.then(attempt, attempt) ?? attempt();
    this.lanes.set(lane, call);
    return call.finally(() => {
      if (this.lanes.get(lane) === call) this.lanes.delete(lane);
    });
  }

  noticeCounts(): void {
    this.fields.noticeCounts();
  }

  /** A copy of the source's value as the user should see it. For joined pages, pass the first too. */
  show(source: Source, list: unknown = source.value): unknown {
    const { value, input } = source;
    const loaded = Array.isArray(value) ? value : read(value, 'items');
    const { items, keys } = this.newItems.addTo(
      Array.isArray(loaded) ? (loaded as Node[]) : [],
      list,
      source,
    );

    const shown = (copy: unknown, parent?: Node): unknown => {
      if (Array.isArray(copy))
        return copy.filter((item) => !this.results.dropsOut(item)).map((item) => shown(item));
      if (!isNode(copy)) return copy;
      // A thread keeps the place of a deleted comment. A quote of something deleted is `null`.
      if (parent?.replies && parent.comment === copy && this.results.isDeleted(copy))
        return { id: copy.id, deleted: true, parentId: copy.parentId };

      const id = idOf(copy, parent, input);
      const node = { ...(id ? this.fields.shown(id, this.results.shown(id, copy), copy) : copy) };
      if ('lastMessage' in copy) node.lastMessage = this.newItems.lastIn(copy) ?? copy.lastMessage;
      if (keys.has(id)) node.key = keys.get(id);
      for (const [field, child] of Object.entries(node)) {
        if (quoting.has(field) && this.results.isDeleted(child)) node[field] = null;
        else if (!opaque.has(field)) node[field] = shown(child, copy);
      }
      return node;
    };
    if (!Array.isArray(loaded)) return shown(value);
    return shown(loaded === value ? items : { ...(value as Node), items });
  }

  /** An old change is of no use once no copy is left to lay it over. */
  private forgetOld(): void {
    const { fields, results, newItems } = this;
    const held = new Set<unknown>();
    for (const { value, input } of this.sources())
      visit(value, (node, parent) => held.add(idOf(node, parent, input)).add(node.parentId));
    for (const byId of [
      fields.marks,
      fields.counters,
      results.changed,
      results.deleted,
      newItems.keys,
    ])
      for (const id of [...byId.keys()].slice(0, -alwaysKept))
        if (!held.has(id)) byId.delete(id as string);
  }

  private sources(): Source[] {
    return [...this.loaded(), { name: '', input: {}, value: this.newItems.answered }];
  }

  private begin(name: string, input: Node, userId: string): { lane?: string; outcomes: Outcome[] } {
    const addition = additions[name]?.(input, this.sources());
    if (addition) {
      // It counts as a mark does, though no copy has a field for it.
      const counting = this.fields.begin({
        field: [String(input.requestId), 'isSent'],
        to: true,
        assumed: false,
        counts: (isSent) => (isSent ? addition.counts.map((field) => [field, 1]) : []),
      });
      return {
        lane: String(addition.fields[addition.within] ?? input.userId),
        outcomes: [counting, this.newItems.begin(addition, input, userId)],
      };
    }
    const context = { userId, find: this.fields.find };
    const declared = toggles[name]?.map((declare) => declare(input as never, context)) ?? [];
    return {
      lane: declared[0]?.field.join(),
      outcomes: declared.map((toggle) => this.fields.begin(toggle)),
    };
  }
}

const quoting = new Set(['quote', 'replyTo', 'lastMessage']);
