import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { repoRoot } from './sandbox';

export const hearthCommand = [process.execPath, join(repoRoot, 'dist/cli.cjs')];

/** As in a user's terminal: without the settings that `npm test` and other tiers have exported. */
export function plainEnvironment() {
  const isOurs =
    /^(npm_(package_|lifecycle_|command|config_(local_)?prefix)|(FIRESTORE|(FIREBASE_)?STORAGE)_EMULATOR_HOST|NODE_ENV)/;
  const inherited = Object.entries(process.env).filter(([name]) => !isOurs.test(name));
  return { ...Object.fromEntries(inherited), METADATA_SERVER_DETECTION: 'none' };
}

export function attempt(cwd, [command, ...args]) {
  return new Promise((resolve) => {
    const options = { cwd, env: plainEnvironment(), maxBuffer: 2 ** 26 };
    execFile(command, args, options, (error, stdout, stderr) =>
      resolve({ code: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

/** Returns what it printed. A failure shows both streams. */
export async function run(cwd, command) {
  const { code, stdout, stderr } = await attempt(cwd, command);
  if (code !== 0) throw new Error(`${command.join(' ')} ended with ${code}:\n${stdout}${stderr}`);
  return stdout;
}
