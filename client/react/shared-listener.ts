import type { Observer } from '../listening';

export interface Heard<Value> {
  data: Value | undefined;
  /** Why the listener ended. */
  error: Error | null;
  /** It has yet to give its first value. Any `data` is from earlier. */
  isFetching: boolean;
}

export const nothingHeard: Heard<never> = { data: undefined, error: null, isFetching: false };

/** One listener for all the components that show it. It runs for as long as there are any. */
export class SharedListener<Value = unknown> {
  heard: Heard<Value>;
  /** When it was last shown. `Infinity` while it is. */
  usedAt = Date.now();
  private readonly subscribers = new Set<() => void>();
  private end: (() => void) | undefined;

  constructor(
    private readonly watch: (observer: Observer<Value>) => () => void,
    /** `false` for a value that is of no use once its listener has stopped. */
    private readonly keepsData: boolean,
    data?: Value,
  ) {
    this.heard = { data, error: null, isFetching: true };
  }

  readonly subscribe = (subscriber: () => void): (() => void) => {
    this.subscribers.add(subscriber);
    this.usedAt = Infinity;
    if (!this.end || this.heard.error) this.restart();
    return () => {
      this.subscribers.delete(subscriber);
      // The next screen, or StrictMode's second mount, takes it over first.
      setTimeout(() => {
        if (this.subscribers.size > 0) return;
        this.usedAt = Date.now();
        this.stop();
      });
    };
  };

  readonly restart = (): void => {
    if (this.subscribers.size === 0) return;
    this.stop();
    let isOpen = true;
    let stopWatching: (() => void) | undefined;
    const tell = (news: Partial<Heard<Value>>): void => {
      if (isOpen) this.tell({ ...news, isFetching: false });
    };
    this.end = () => {
      isOpen = false;
      stopWatching?.();
    };
    try {
      stopWatching = this.watch({
        next(data) {
          tell({ data });
        },
        error(error) {
          tell({ error });
        },
      });
    } catch (error) {
      tell({ error: error as Error });
    }
  };

  /** Tells nobody: the components are about to go, and must not render for their user again. */
  close(): void {
    this.subscribers.clear();
    this.stop();
  }

  private stop(): void {
    if (!this.end) return;
    this.end();
    this.end = undefined;
    this.tell({ error: null, isFetching: true, ...(!this.keepsData && { data: undefined }) });
  }

  private tell(news: Partial<Heard<Value>>): void {
    this.heard = { ...this.heard, ...news };
    for (const subscriber of [...this.subscribers]) subscriber();
  }
}
