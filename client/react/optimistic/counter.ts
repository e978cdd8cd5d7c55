// A trigger writes a count some time after the call is answered, so a loaded count may or may not
// include my change. Whatever my changes could explain is put down to them, and the rest to others.
import type { Loaded } from './copies';

/** How long a count may take to catch up. It allows for a trigger's cold start. */
export const catchUpMs = 30_000;

/** One of my changes, as a count sees it. */
export interface Move {
  /** Moves of one lane reach the count in order, as a like and its undoing do. */
  lane: string;
  by: () => number;
  /** `Infinity` until the server answers. */
  answeredAt: () => number;
}

export class Counter {
  /** By the change that makes each. */
  readonly moves = new Map<object, Move>();
  private readonly startedAt = Date.now();
  private caughtUpAt = Infinity;
  /** Once a call has seen the count arrive, a listener may still be behind. */
  private isListenerBehind = true;

  constructor(
    private readonly base: number,
    private readonly least: number,
  ) {}

  /** Counts that are loaded from then on are shown as they are. */
  get endsAt(): number {
    const answers = [...this.moves.values()].map((move) => move.answeredAt() + catchUpMs);
    return Math.min(this.caughtUpAt, Math.max(this.startedAt, ...answers));
  }

  shown(count: number, { at, coversUntil }: Loaded): number {
    if ((this.isListenerBehind ? coversUntil : at) >= this.endsAt) return count;
    const { expected, low, high } = this.span();
    const byOthers = Math.max(0, count - high) + Math.min(0, count - low);
    return Math.max(this.least, expected + (at < this.startedAt ? 0 : byOthers));
  }

  /** Ends early if the count has arrived. After moves both ways, it may only be passing through. */
  notice(count: number, { at, coversUntil }: Loaded): void {
    if (at <= this.startedAt || this.endsAt === Infinity || count !== this.span().expected) return;
    const moves = [...this.moves.values()];
    const isOneWay = moves.every(({ by }) => by() >= 0) || moves.every(({ by }) => by() <= 0);
    if (!isOneWay) return;
    this.caughtUpAt = Date.now();
    this.isListenerBehind = at === coversUntil;
  }

  /** Where my moves take the count, and how far it can stray on its way. */
  private span(): { expected: number; low: number; high: number } {
    const lanes = new Map<string, number[]>();
    for (const { lane, by } of this.moves.values()) {
      const sums = lanes.get(lane) ?? [0];
      lanes.set(lane, [(sums[0] ?? 0) + by(), ...sums]);
    }
    const total = (pick: (...sums: number[]) => number): number =>
      [...lanes.values()].reduce((sum, sums) => sum + pick(...sums), this.base);
    return { expected: total((last) => last), low: total(Math.min), high: total(Math.max) };
  }
}
