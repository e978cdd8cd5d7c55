// Each change of a document that a rule has looked up is billed to every listener under that rule.
// So rules look up a copy of the few fields that decide access, written in the fact's own commit.
// Where there is no copy they look up the fact, so a missing one costs money but never privacy.
import { Collection, parentPathOf, type Doc } from '../platform/collection';
import { digest } from '../platform/digest';
import { keepsAccessCopies } from '../platform/format';
import { ruleFunctions, type SecurityRule } from '../platform/security-rules';
import type { Store } from '../platform/store';
import type { Transaction } from '../platform/transaction';
import {
  compare,
  inspection,
  type AuditView,
  type Finding,
  type Inspection,
} from './audit/inspection';
import { onDocumentChange, type Reaction } from './reaction';

export class AccessCopies<Data, Pattern extends string> {
  readonly collection: Collection<object>;

  constructor(
    private readonly facts: Collection<Data, Pattern>,
    private readonly fields: (keyof Data & string)[],
  ) {
    this.collection = new Collection(`${facts.pattern}/accessCopy/{copyId}`);
  }

  of({ path }: Doc<Data>): Doc<object> {
    return { path: `${path}/accessCopy/current` };
  }

  /** Call it beside each write of a fact. `before` must still be true at the commit. */
  async follow(
    tx: Transaction,
    fact: Doc<Data>,
    { before, after }: { before?: Data; after: Data },
  ): Promise<void> {
    if (!this.differ(before, after)) return;
    if (await keepsAccessCopies(tx.unlocked)) tx.set(this.of(fact), this.pick(after));
    // A repair may have made one since that was read.
    else if (before) tx.delete(this.of(fact));
  }

  deleteWithFact(tx: Transaction, fact: Doc<Data>): void {
    tx.delete(fact);
    tx.delete(this.of(fact));
  }

  /**
   * A function for rules, from the fact's ids to these fields. It makes two of a request's ten
   * look-ups. For a fact that is gone it gives an error, which denies unless an `||` holds otherwise.
   */
  lookUp(name: string): SecurityRule {
    const path = `/databases/$(database)/documents/${this.facts.pattern.replace(/\{(\w+)\}/g, '$($1)')}`;
    return ruleFunctions(`
function ${name}(${this.facts.idNames.join(', ')}) {
  let copy = ${this.of({ path }).path};
  return exists(copy) ? get(copy).data : get(${path}).data;
}`);
  }

  /** For facts that other code may write too, such as an app's own. Its copies follow a moment later. */
  catchUp(): Reaction {
    return onDocumentChange(
      this.facts,
      (before, after) => before !== undefined && this.differ(before, after),
      ({ store }, ids) => this.mend(store, this.facts.doc(ids)),
    );
  }

  inspections(): Inspection[] {
    const inspect = this.inspect.bind(this);
    return [
      inspection('access copies', this.facts, (view, { path, data }) =>
        inspect(view, { path }, data),
      ),
      inspection('leftovers', this.collection, async function* (view, copy) {
        const fact = { path: parentPathOf(copy.path) };
        if (!(await view.docs.get(fact))) yield* inspect(view, fact, undefined);
      }),
    ];
  }

  private async *inspect(
    { docs }: AuditView,
    fact: Doc<Data>,
    data: Data | undefined,
  ): AsyncGenerator<Finding> {
    const found = await docs.get(this.of(fact));
    if (!found && !(await keepsAccessCopies(docs))) return;
    yield* compare(this.of(fact).path, {
      expected: data && this.pick(data),
      found,
      mend: ({ store }) => this.mend(store, fact),
    });
  }

  private mend(store: Store, fact: Doc<Data>): Promise<void> {
    return store.transact(async (tx) => {
      const [data, found] = await Promise.all([tx.get(fact), tx.get(this.of(fact))]);
      if (digest([found]) === digest([data && this.pick(data)])) return;
      if (data && (await keepsAccessCopies(tx.unlocked))) tx.set(this.of(fact), this.pick(data));
      else if (found) tx.delete(this.of(fact));
    });
  }

  private differ(one: Data | undefined, other: Data | undefined): boolean {
    return digest([one && this.pick(one)]) !== digest([other && this.pick(other)]);
  }

  private pick(data: Data): object {
    const present = this.fields.filter((field) => data[field] !== undefined);
    return Object.fromEntries(present.map((field) => [field, data[field]]));
  }
}
