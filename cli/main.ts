#!/usr/bin/env node
import { Command } from 'commander';
import { buildFunctions } from './build';
import { dev, type DevOptions } from './dev';
import { Problem } from './problem';
import { loadProject } from './project';

const program = new Command('hearth').description('A social app backend on Firestore.');

program
  .command('dev')
  .description('run the emulators with a sample community, and rebuild on change')
  .option('--verbose', 'show everything that the emulators print')
  .action((options: DevOptions) => dev(loadProject(process.cwd()), options));

program
  .command('build')
  .description('build the functions, as "firebase deploy" does first')
  .action(() => buildFunctions(loadProject(process.cwd())));

program.parseAsync().catch((error: unknown) => {
  console.error(error instanceof Problem ? error.message : error);
  process.exitCode = 1;
});
