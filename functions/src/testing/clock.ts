import { Timestamp } from 'firebase-admin/firestore';

/** Each reading is a millisecond later, unless a test sets `stepMicros`. */
export class Clock {
  micros: number;
  stepMicros = 1000;

  constructor(startMs: number) {
    this.micros = startMs * 1000;
  }

  now = (): Timestamp => {
    this.micros += this.stepMicros;
    return new Timestamp(Math.floor(this.micros / 1e6), (this.micros % 1e6) * 1000);
  };

  advance(ms: number): void {
    this.micros += ms * 1000;
  }
}
