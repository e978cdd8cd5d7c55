import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { isAbsolute, join, relative, resolve } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { applyEdits, findNodeAtLocation, format, parseTree } from 'jsonc-parser';
import { z } from 'zod';
import template from '../firebase.json';
import { withRequired } from '../functions/src/features/choice';
import { defaultDatabase, defaultRegion } from '../functions/src/settings';
import { askForFeatures, parseFeatures } from './choose-features';
import { entryFor, firestoreEntries } from './database-config';
import { edited, formattingOptions } from './edit-json';
import { initStorage } from './init-storage';
import { jsonText, readJson, readText } from './json-file';
import { Problem } from './problem';
import { firebaseConfig, type Project } from './project';
import { databaseId } from './settings';

export interface InitOptions {
  /** As typed after --features. */
  features?: string[];
  /** As typed after --database. */
  database?: string;
}

/** Names under which a stranger would seem to speak for the app. */
const reservedHandles = [
  ...['admin', 'admins', 'administrator', 'root', 'system', 'official', 'staff', 'team'],
  ...['mod', 'mods', 'moderator', 'moderators', 'moderation', 'abuse', 'safety', 'security'],
  ...['support', 'help', 'helpdesk', 'billing', 'everyone'],
];

/** Without `features`, it is the app of the first release: all its features and callables. */
function startersFor(features: string[] | undefined, database: string): Record<string, string> {
  const choice = features && {
    features,
    callables: 'one',
    reservedHandles,
    handleHoldDays: 30,
    communityNotifications: true,
  };
  const place = database === defaultDatabase ? {} : { database };
  return {
    'settings.json': jsonText({
      ...choice,
      ...place,
      region: defaultRegion,
      enforceAppCheck: false,
    }),
    'features.ts': `// Your own features, built from 'hearth/server'. A client calls them as app-NAME.OPERATION.
export const features = {};
`,
    '.gitignore': '.secret.local\n',
  };
}

/** Adds Hearth to an app's firebase.json, and makes its folder. It replaces no file and no setting. */
export async function init(
  project: Project,
  folder: string | undefined,
  options: InitOptions,
): Promise<void> {
  const { kind, root } = project;
  if (kind === 'checkout')
    throw new Problem('This is Hearth itself. Run "hearth init" in your app.');
  const dir = kind === 'app' ? project.backendDir : resolve(root, folder ?? 'backend');
  const name = relative(root, dir).replaceAll('\\', '/');
  if (folder !== undefined && resolve(root, folder) !== dir) {
    throw new Problem(`Hearth is already set up in ${name}/.`);
  }

  const settingsFile = join(dir, 'settings.json');
  const database = chooseDatabase(settingsFile, options);
  const config = kind === 'bare' ? configWithHearth(root, name, database) : undefined;
  if (kind === 'bare') requireFreeFolder(dir, name, folder !== undefined);
  const features = await chooseFeatures(settingsFile, options);

  mkdirSync(dir, { recursive: true });
  for (const [file, content] of Object.entries(startersFor(features, database))) {
    if (existsSync(join(dir, file))) continue;
    writeFileSync(join(dir, file), content);
    console.log(`Made ${name}/${file}`);
  }
  if (config !== undefined) {
    writeFileSync(join(root, 'firebase.json'), config);
    console.log('Added Hearth to firebase.json');
  }
  initStorage({ ...project, backendDir: dir });
  if (features) console.log(`Features that are on: ${withRequired(features).join(', ')}`);
  if (database !== defaultDatabase) {
    console.log(
      `Hearth's data goes in the database "${database}". Before the first deploy, make it with\n` +
        `  npx firebase firestore:databases:create ${database} --location LOCATION`,
    );
  }
  console.log('Run it with "npx hearth dev", and ship it with "npx firebase deploy".');
}

function chooseDatabase(settingsFile: string, options: InitOptions): string {
  const typed = options.database?.trim();
  if (typed === 'default') {
    throw new Problem(
      `--database: the default database is named "${defaultDatabase}". Leave the flag out to use it.`,
    );
  }
  const [flaw] = databaseId.optional().safeParse(typed).error?.issues ?? [];
  if (flaw) throw new Problem(`--database: ${JSON.stringify(typed)} ${flaw.message}.`);
  if (!existsSync(settingsFile)) return typed ?? defaultDatabase;

  const { database } = readJson(
    settingsFile,
    z.looseObject({ database: databaseId.default(defaultDatabase) }),
  );
  if (typed === undefined || typed === database) return database;
  throw new Problem(
    `${settingsFile} exists already. To change its database, set "database": "${typed}" there, ` +
      "and in the entry of firebase.json that deploys Hearth's rules. No data is moved.",
  );
}

const folderHint = '\nTo name a folder, put it before --features.';

async function chooseFeatures(
  settingsFile: string,
  options: InitOptions,
): Promise<string[] | undefined> {
  const typed = options.features && parseFeatures(options.features.join(' '), folderHint);
  if (!existsSync(settingsFile)) {
    const { stdin: input, stdout: output } = process;
    return typed ?? (input.isTTY && output.isTTY ? askForFeatures({ input, output }) : undefined);
  }
  if (!typed) return undefined;
  const { features } = readJson(settingsFile, z.looseObject({ features: z.unknown().optional() }));
  if (isDeepStrictEqual(features, typed)) return typed;
  throw new Problem(
    `${settingsFile} exists already. To change its features, set "features": ${JSON.stringify(typed)} there.`,
  );
}

/** Many apps have a backend/ already, whose .env must not become Hearth's unasked. */
function requireFreeFolder(dir: string, name: string, isChosen: boolean): void {
  if (!existsSync(dir)) return;
  if (!statSync(dir).isDirectory()) {
    throw new Problem(`${name} is a file. Name a folder: hearth init FOLDER`);
  }
  const expected =
    /^(settings\.json|features\.ts|firestore\.(rules|indexes\.json)|\.DS_Store|\.gitignore)$/;
  const other = readdirSync(dir).find((file) => !expected.test(file));
  if (isChosen || other === undefined) return;
  throw new Problem(
    `${name}/ is in use: it has ${other}. Name another folder, as in "hearth init social". ` +
      `To share this one, and deploy its .env files with Hearth, run "hearth init ${name}".`,
  );
}

function configWithHearth(root: string, name: string, database: string): string {
  if (name === '' || name.split('/')[0] === '..' || isAbsolute(name)) {
    throw new Problem(`The backend needs a folder of its own inside ${root}.`);
  }
  if (existsSync(join(root, name, 'dist'))) {
    throw new Problem(
      `${name}/dist exists, and builds would write there. Name another folder: hearth init FOLDER`,
    );
  }
  const file = join(root, 'firebase.json');
  const { firestore, functions } = existsSync(file)
    ? readJson(file, firebaseConfig)
    : firebaseConfig.parse({});
  if (firestoreEntries(root).some(({ databases }) => databases.includes(database))) {
    throw new Problem(
      `firebase.json has rules or indexes for the database "${database}", which takes only one set.\n` +
        `Give Hearth a database of its own, as in "hearth init --database hearth". Or share this one. Move yours to ` +
        `${name}/firestore.rules and ${name}/firestore.indexes.json, where builds join them with ` +
        `Hearth's. Then remove their entry under "firestore" in firebase.json, and run this again.`,
    );
  }

  // Without --no, npm would fetch another package of this name if Hearth were not installed.
  const predeploy = 'npm exec --no -- hearth build';
  const entry = { ...template.functions, source: `${name}/dist/functions`, predeploy };
  const text = withFirestoreEntry(existsSync(file) ? readText(file) : '{}\n', firestore, {
    ...entryFor(database, `${name}/dist`),
    predeploy,
  });
  if (Array.isArray(functions)) return edited(text, ['functions', functions.length], entry);
  // In a list, an entry must say what it could leave out alone.
  return edited(
    text,
    ['functions'],
    [{ source: 'functions', codebase: 'default', ...functions }, entry],
  );
}

/** The app's own entries keep their text, and their place: a deploy makes the first one's database. */
function withFirestoreEntry(text: string, firestore: unknown, entry: object): string {
  const tree = parseTree(text);
  const own = tree && findNodeAtLocation(tree, ['firestore']);
  if (!own) return edited(text, ['firestore'], entry);
  if (Array.isArray(firestore)) return edited(text, ['firestore', firestore.length], entry);

  const { offset, length } = own;
  const listed = applyEdits(text, [
    { offset, length, content: `[${text.slice(offset, offset + length)}]` },
  ]);
  const tidy = applyEdits(
    listed,
    format(listed, { offset, length: length + 2 }, formattingOptions),
  );
  // In a list, an entry must name its database.
  const named = findNodeAtLocation(own, ['database'])
    ? tidy
    : edited(tidy, ['firestore', 0, 'database'], defaultDatabase);
  return edited(named, ['firestore', 1], entry);
}
