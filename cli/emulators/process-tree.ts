import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import pidtree from 'pidtree';
import { hasCode } from '../problem';

/** How long the Firebase CLI gets to stop its emulators in order. */
const graceMs = 10_000;

/** A child and its descendants. The CLI detaches Java, which would outlive a crash. */
export class ProcessTree {
  private known: number[] = [];

  constructor(private readonly child: ChildProcess) {}

  /** Notes the descendants, while they can still be found through their parent. */
  async survey(): Promise<void> {
    if (!this.isRunning() || this.child.pid === undefined) return;
    try {
      this.known = await pidtree(this.child.pid);
    } catch (error) {
      // The child ended during the survey, or there is no `ps`. The last survey stands.
      console.warn(`Could not list the emulators' processes: ${String(error)}`);
    }
  }

  async stop(): Promise<void> {
    await this.survey();
    if (this.isRunning()) {
      const exited = once(this.child, 'exit');
      // Only the CLI is signalled: it waits half a minute for a worker that died under it.
      this.child.kill('SIGINT');
      const force = setTimeout(() => this.child.kill('SIGKILL'), graceMs);
      await exited;
      clearTimeout(force);
    }
    this.known.splice(0).forEach(killIfAlive);
  }

  private isRunning(): boolean {
    return this.child.exitCode === null && this.child.signalCode === null;
  }
}

function killIfAlive(pid: number): void {
  try {
    process.kill(pid, 'SIGKILL');
  } catch (error) {
    if (!hasCode(error, 'ESRCH')) throw error;
  }
}
