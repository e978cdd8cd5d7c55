#!/usr/bin/env node
import { Command, CommanderError } from 'commander';
import type { AuditFlags } from './audit/command';
import { buildFunctions } from './build';
import { dev, type DevOptions } from './dev';
import { Problem } from './problem';
import { loadProject } from './project';

const program = new Command('hearth')
  .description('A social app backend on Firestore.')
  .exitOverride();

program
  .command('dev')
  .description('run the emulators with a sample community, and rebuild on change')
  .option('--verbose', 'show everything that the emulators print')
  .action((options: DevOptions) => dev(loadProject(process.cwd()), options));

program
  .command('build')
  .description('build the functions, as "firebase deploy" does first')
  .action(() => buildFunctions(loadProject(process.cwd())));

program
  .command('audit')
  .description('recompute derived data from the facts, and print each difference')
  .option('--repair', 'mend the differences; safe beside live traffic')
  .option('--resume', 'go on where an unfinished run stopped')
  .option('--json', 'print one JSON object')
  .option('--project <id>', 'use this Firebase project instead of the local stack')
  .addHelpText(
    'after',
    '\nExits with 0 if the data is exact, 1 if differences remain, and 2 on an error.',
  )
  .action(async (flags: AuditFlags) => {
    const { runAudit } = await import('./audit/command');
    process.exitCode = await runAudit(loadProject(process.cwd()), flags);
  });

for (const [claim, title, power] of [
  ['moderator', 'a moderator', 'moderate'],
  ['admin', 'an admin', 'keep the facets and synonyms'],
] as const) {
  const role = program.command(claim).description(`say who may ${power}`);
  for (const [name, description] of Object.entries({
    grant: `make a user ${title}`,
    revoke: 'take that back, at once',
  })) {
    role
      .command(name)
      .description(description)
      .argument('<uid>', "the user's id")
      .option('--project <id>', 'use this Firebase project instead of the local stack')
      .action(async (userId: string, flags: { project?: string }) => {
        const { setClaim } = await import('./claims');
        const change = { ...flags, claim, title, userId, holds: name === 'grant' };
        await setClaim(loadProject(process.cwd()), change);
      });
  }
}

program.parseAsync().catch((error: unknown) => {
  // Commander has printed its own message. Exit code 1 is kept for an audit's differences.
  const isCommander = error instanceof CommanderError;
  if (!isCommander) console.error(error instanceof Problem ? error.message : error);
  process.exitCode = isCommander && error.exitCode === 0 ? 0 : 2;
});
