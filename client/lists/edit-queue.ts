import type { PatchOperation } from '../contracts';
import { sendUntilAnswered } from './send';
import type { ListSource } from './source';

export interface Edit {
  patch: PatchOperation[];
  resolve: (result: { version: number }) => void;
  reject: (error: unknown) => void;
}

interface QueuedEdit extends Edit {
  requestId: string;
  /** Aborted when it leaves the queue. */
  sending: AbortController;
}

/**
 * My edits that the log has yet to show. They are sent one at a time, because each may build on the
 * one before. An accepted one stays until its entry arrives, so it never flickers out of view.
 */
export class EditQueue {
  private edits: QueuedEdit[] = [];
  private lastAnswer: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly source: ListSource,
    private readonly replica: { knownVersion: () => number; onRollback: () => void },
  ) {}

  get patches(): PatchOperation[][] {
    return this.edits.map(({ patch }) => patch);
  }

  get oldest(): Pick<QueuedEdit, 'patch' | 'requestId'> | undefined {
    return this.edits[0];
  }

  add(edit: Edit): void {
    const queued = {
      ...edit,
      requestId: this.source.newRequestId(),
      sending: new AbortController(),
    };
    this.edits.push(queued);
    // The log can confirm an edit whose call hangs, and the next one need not wait for that.
    const isOut = new Promise((resolve) => {
      queued.sending.signal.addEventListener('abort', resolve);
    });
    this.lastAnswer = this.lastAnswer.then(() => Promise.race([this.send(queued), isOut]));
  }

  /** The log has an entry of mine. Another device may have sent it. */
  confirm(requestId: string, version: number): void {
    const edit = this.edits.find((one) => one.requestId === requestId);
    if (!edit) return;
    this.remove(edit);
    edit.resolve({ version });
  }

  whenAnswered(): Promise<unknown> {
    return this.lastAnswer;
  }

  abandon(error: Error): void {
    for (const edit of this.edits) {
      this.remove(edit);
      edit.reject(error);
    }
  }

  private async send(edit: QueuedEdit): Promise<void> {
    const { signal } = edit.sending;
    const { knownVersion, onRollback } = this.replica;
    try {
      const version = await sendUntilAnswered(this.source, { ...edit, signal, knownVersion });
      if (version !== undefined) edit.resolve({ version });
    } catch (error) {
      // Its caller has been told the outcome already.
      if (signal.aborted) return;
      this.remove(edit);
      edit.reject(error);
      onRollback();
    }
  }

  private remove(edit: QueuedEdit): void {
    this.edits = this.edits.filter((other) => other !== edit);
    edit.sending.abort();
  }
}
