import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';
import { findRuntimes } from 'jdk-utils';
import { Problem } from '../problem';

/** What firebase-tools demands. */
const minimumVersion = 21;

export interface JavaRuntime {
  home: string;
  version: number;
}

/** A PATH whose first `java` is new enough, even if the default one is not. */
export async function pathWithJava(path: string): Promise<string> {
  if (defaultJavaVersion() >= minimumVersion) return path;
  const runtimes = await findRuntimes({ withVersion: true });
  const { home } = chooseJava(
    runtimes.map(({ homedir, version }) => ({ home: homedir, version: version?.major ?? 0 })),
  );
  return [join(home, 'bin'), path].join(delimiter);
}

export function chooseJava(runtimes: JavaRuntime[]): JavaRuntime {
  const [newest] = runtimes.toSorted((a, b) => b.version - a.version);
  if (newest && newest.version >= minimumVersion) return newest;
  throw new Problem(
    `The Firestore emulator needs Java ${minimumVersion} or newer, but ` +
      (newest ? `the newest one here is Java ${newest.version}.` : 'none was found.') +
      '\nInstall one, for example from https://adoptium.net, or point JAVA_HOME at it.',
  );
}

/** 0 if there is no `java` on PATH. */
function defaultJavaVersion(): number {
  const { error, stderr } = spawnSync('java', ['-version'], { encoding: 'utf8' });
  return error ? 0 : Number(/version "(\d+)/.exec(stderr)?.[1] ?? 0);
}
