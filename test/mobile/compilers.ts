import { existsSync, realpathSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import which from 'which';

/** Where .ci/run installs them. */
const cache = join(__dirname, '../../.cache/compilers');
const path = [join(cache, 'libexec/kotlin/bin'), join(cache, 'bin'), process.env.PATH].join(
  delimiter,
);
const find = (name) => which.sync(name, { path, nothrow: true });

/** Each is `null` where it is missing. */
export const compilers = {
  dart: process.env.DART_PATH || find('dart'),
  kotlin: process.env.KOTLINC_PATH || find('kotlinc'),
};

const missing = Object.keys(compilers).filter((language) => !compilers[language]);

export const missingCompilers =
  missing.length > 0
    ? `No compiler for ${missing.join(' or ')} was found. Put dart and kotlinc on PATH, or name them in DART_PATH and KOTLINC_PATH.`
    : undefined;

/** A library that comes with the Kotlin compiler, in the layouts of its archive, Homebrew and conda. */
export function kotlinJar(name) {
  const jar = ['lib', 'libexec/lib', 'libexec/kotlin/lib']
    .map((dir) => join(realpathSync(compilers.kotlin), '../..', dir, `${name}.jar`))
    .find((one) => existsSync(one));
  if (!jar) throw new Error(`${compilers.kotlin} came without ${name}.jar.`);
  return jar;
}
