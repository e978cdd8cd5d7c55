#!/usr/bin/env node
import { Argument, Command, CommanderError } from 'commander';
import { version } from '../package.json';
import type { AuditFlags } from './audit/command';
import { buildBackend } from './build';
import { builtFunctions } from './build/built-functions';
import { lockExternalPackages } from './build/dependencies';
import { describeServices } from './build/quota';
import { buildIndexes } from './cloud/build-indexes';
import { deploymentOf } from './cloud/deployment';
import { buildIndexesIfDeploying } from './cloud/predeploy';
import type { DevOptions } from './dev';
import { runDoctor } from './doctor/command';
import type { GenerateFlags } from './generate/command';
import { init, type InitOptions } from './init';
import { Problem } from './problem';
import { loadProject, requireBackend } from './project';
import { liveProjectId } from './target';

const program = new Command('hearth')
  .description('A social app backend on Firestore.')
  .version(version)
  .addHelpText(
    'afterAll',
    '\nExit codes: 0 done, 1 audit or doctor found something to fix, 2 an error, 130 an audit was interrupted.',
  )
  .showHelpAfterError('Add --help to see the commands and flags.')
  .enablePositionalOptions()
  .exitOverride();

program
  .command('dev')
  .description('run the emulators and the demo app, and rebuild on change')
  .option('--data <folder>', 'keep the data there between runs')
  .option('--no-seed', 'start without the sample community')
  .option('--verbose', 'show everything that the emulators print')
  .action(async (options: DevOptions) => {
    const { dev } = await import('./dev');
    await dev(loadProject(process.cwd()), options);
  });

program
  .command('init')
  .description("add Hearth to this app's firebase.json, so that it can be extended and deployed")
  .argument('[folder]', 'where its settings and your own features go (default: "backend")')
  .option(
    '--features <names...>',
    '"social", or a list such as posts,likes; a terminal asks without it',
  )
  .option('--database <id>', "keep Hearth's data in this named Firestore database")
  .action((folder: string | undefined, options: InitOptions) =>
    init(loadProject(process.cwd()), folder, options),
  );

program
  .command('build')
  .description('build the functions, rules and indexes, as "firebase deploy" does first')
  .action(async () => {
    const project = requireBackend(loadProject(process.cwd()));
    const { featureNames } = await buildBackend(project);
    lockExternalPackages(project);
    console.log(`Built ${project.functionsDir}`);
    console.log(`Features that are on: ${featureNames.join(', ')}`);
    console.log(describeServices(project));
    await buildIndexesIfDeploying(project);
  });

program
  .command('generate')
  .description("write a typed client for the app's features and own operations")
  .addArgument(new Argument('<language>', 'that of the client').choices(['dart', 'kotlin']))
  .requiredOption('--out <folder>', 'where its files go; none of yours is replaced')
  .option('--package <name>', 'the Kotlin package (default: "hearth")')
  .action(async (language: 'dart' | 'kotlin', flags: GenerateFlags) => {
    const { generateClient } = await import('./generate/command');
    await generateClient(requireBackend(loadProject(process.cwd())), language, flags);
  });

program
  .command('test')
  .description('run a command, such as "vitest run", beside emulators of its own')
  .argument('<command...>', 'the test runner and its arguments')
  .passThroughOptions()
  .action(async (command: string[]) => {
    const { runTests } = await import('./run-tests');
    process.exitCode = await runTests(loadProject(process.cwd()), command);
  });

program
  .command('indexes')
  .description("create a project's missing indexes, and wait until all are ready; deletes none")
  .requiredOption('--project <id>', 'the Firebase project', liveProjectId)
  .action(async ({ project: projectId }: { project: string }) => {
    const project = requireBackend(loadProject(process.cwd()));
    await buildBackend(project);
    await buildIndexes(await deploymentOf(project, { projectId }), 'build');
  });

program
  .command('doctor')
  .description("check a project's database, indexes, functions and grants; changes nothing there")
  .requiredOption('--project <id>', 'the Firebase project', liveProjectId)
  .action(async ({ project: projectId }: { project: string }) => {
    const project = requireBackend(loadProject(process.cwd()));
    const { featureNames } = await buildBackend(project);
    const app = { featureNames, functionIds: builtFunctions(project).map(({ id }) => id) };
    process.exitCode = await runDoctor(await deploymentOf(project, { projectId }), app);
  });

program
  .command('audit')
  .description('recompute derived data from the facts, and print each difference')
  .option('--repair', 'mend the differences; safe beside live traffic')
  .option('--resume', 'go on where an unfinished run stopped')
  .option('--json', 'print one JSON object')
  .option('--project <id>', 'use this Firebase project instead of the local stack')

  .action(async (flags: AuditFlags) => {
    const { runAudit } = await import('./audit/command');
    const project = loadProject(process.cwd());
    // A repair by the plain backend would undo an app's own derived data.
    if (flags.project !== undefined) requireBackend(project);
    process.exitCode = await runAudit(project, flags);
  });

for (const [claim, title, power] of [
  ['moderator', 'a moderator', 'moderate'],
  ['admin', 'an admin', 'keep the facets and synonyms, and count funnels'],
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
  // Commander has printed its own message. Exit code 1 is kept for findings.
  const isCommander = error instanceof CommanderError;
  if (!isCommander) console.error(error instanceof Problem ? error.message : error);
  process.exitCode = isCommander && error.exitCode === 0 ? 0 : 2;
});
