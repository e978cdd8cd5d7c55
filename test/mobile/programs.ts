// Each builds its program with the clients of both apps, and returns the command that runs it.
import { cpSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { attempt, hearthCommand, run } from '../support/commands';
import { compilers, kotlinJar } from './compilers';

const generate = (app, ...flags) => run(app.root, [...hearthCommand, 'generate', ...flags]);

export const buildProgram = {
  async dart(whole, small) {
    const dir = join(whole.root, 'dart');
    cpSync(join(__dirname, 'dart'), dir, { recursive: true });
    await generate(whole, 'dart', '--out', join(dir, 'hearth'));
    await generate(small, 'dart', '--out', join(dir, 'small'));
    const dart = [compilers.dart, '--suppress-analytics'];
    const compile = [...dart, 'compile', 'kernel', '--verbosity=warning', 'main.dart'];
    const { code, stdout, stderr } = await attempt(dir, compile);
    // It has no flag that makes a warning an error.
    expect({ code, printed: stdout + stderr }).toEqual({
      code: 0,
      printed: expect.stringMatching(/^(Compiling .*\n)?$/),
    });
    return [...dart, 'run', join(dir, 'main.dill')];
  },

  async kotlin(whole, small) {
    const [dir, classes] = [join(whole.root, 'kotlin'), join(whole.root, 'classes')];
    cpSync(join(__dirname, 'kotlin'), dir, { recursive: true });
    await generate(whole, 'kotlin', '--out', join(dir, 'whole'), '--package', 'com.example.hearth');
    await generate(small, 'kotlin', '--out', join(dir, 'small'));
    const coroutines = kotlinJar('kotlinx-coroutines-core-jvm');
    // Its own heap is 512 MB, and Java's optimising compiler would cost more than it saves.
    const java = ['-J-Xmx1500m', '-J-XX:TieredStopAtLevel=1'];
    await run(dir, [compilers.kotlin, ...java, '-Werror', '-cp', coroutines, '-d', classes, dir]);
    const classPath = [classes, coroutines, kotlinJar('kotlin-stdlib')].join(delimiter);
    return ['java', '-cp', classPath, 'MainKt'];
  },
};
