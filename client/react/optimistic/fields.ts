// My marks, and the counts that they move, laid over the copies that don't have them yet.
import { findLatest, loadedOf, read, written, type Node, type Source } from './copies';
import { Counter } from './counter';
import type { Field, Toggle } from './toggles';

/** One call's change to one mark. */
interface Step {
  toggle: Toggle;
  from: unknown;
  to: unknown;
  answeredAt: number;
}

/** What to do when a call has ended. */
export interface Outcome {
  confirm: (result: Node) => void;
  rollBack: () => void;
}

/** By a thing's id, and then by path. */
type ByField<Value> = Map<string, Map<string, Value>>;

function pathsOf<Value>(byField: ByField<Value>, id: string): Map<string, Value> {
  const paths = byField.get(id) ?? new Map<string, Value>();
  byField.set(id, paths);
  return paths;
}

export class Fields {
  /** The last answered step, and those that wait behind it. */
  readonly marks: ByField<Step[]> = new Map();
  readonly counters: ByField<Counter> = new Map();

  constructor(private readonly sources: () => Source[]) {}

  /** As the latest copy shows it. */
  readonly find = (field: Field): unknown => {
    const [id, path] = field;
    const copy = this.latest(field);
    return copy
      ? read(this.shown(id, copy, copy), path)
      : this.marks.get(id)?.get(path)?.at(-1)?.to;
  };

  /** `node` with my changes, as far as the loaded `copy` lacks them. */
  shown(id: string, node: Node, copy: Node): Node {
    const loaded = loadedOf(copy);
    let shown = node;
    for (const [path, steps] of this.marks.get(id) ?? []) {
      const last = steps.at(-1);
      if (last && loaded.coversUntil < last.answeredAt && read(node, path) !== undefined)
        shown = written(shown, path, last.to);
    }
    for (const [path, counter] of this.counters.get(id) ?? []) {
      const count = read(node, path);
      if (typeof count === 'number') shown = written(shown, path, counter.shown(count, loaded));
    }
    return shown;
  }

  begin(toggle: Toggle): Outcome {
    const [id, path] = toggle.field;
    const found = this.find(toggle.field);
    const from = found === undefined ? toggle.assumed : found;
    const step: Step = { toggle, from, to: toggle.to, answeredAt: Infinity };
    const steps = pathsOf(this.marks, id).get(path) ?? [];
    pathsOf(this.marks, id).set(path, steps);
    steps.push(step);
    this.count(step);

    const leaveAt = (mark: unknown): void => {
      const next = steps[steps.indexOf(step) + 1];
      if (!next) return;
      next.from = mark;
      this.count(next);
    };
    return {
      confirm: (result) => {
        if (toggle.stored) step.to = toggle.stored(result);
        this.count(step);
        step.answeredAt = Date.now();
        leaveAt(step.to);
        steps.splice(0, steps.indexOf(step));
      },
      rollBack: () => {
        leaveAt(step.from);
        steps.splice(steps.indexOf(step), 1);
        for (const paths of this.counters.values())
          for (const counter of paths.values()) counter.moves.delete(step);
      },
    };
  }

  /** Call it when copies have arrived, or a call has ended. */
  noticeCounts(): void {
    for (const [id, paths] of this.counters) {
      for (const [path, counter] of paths) {
        const copy = counter.endsAt > Date.now() && this.latest([id, path]);
        if (copy) counter.notice(read(copy, path) as number, loadedOf(copy));
      }
    }
  }

  private count(step: Step): void {
    const countsOf = (mark: unknown): [Field, number][] => step.toggle.counts?.(mark) ?? [];
    for (const [field] of [...countsOf(step.from), ...countsOf(step.to)]) {
      const share = (mark: unknown): number =>
        countsOf(mark).find(([other]) => String(other) === String(field))?.[1] ?? 0;
      this.counterOf(field)?.moves.set(step, {
        lane: String(step.toggle.field),
        by: () => share(step.to) - share(step.from),
        answeredAt: () => step.answeredAt,
      });
    }
  }

  /** A count that no copy has needs no counter. */
  private counterOf(field: Field): Counter | undefined {
    const [id, path] = field;
    let counter = this.counters.get(id)?.get(path);
    if (counter && counter.endsAt > Date.now()) return counter;
    const base = this.find(field);
    if (typeof base !== 'number') return undefined;
    counter = new Counter(base, path === 'counts.score' ? -Infinity : 0);
    pathsOf(this.counters, id).set(path, counter);
    return counter;
  }

  private latest([id, path]: Field): Node | undefined {
    return findLatest(this.sources(), (node, its) => its === id && read(node, path) !== undefined);
  }
}
