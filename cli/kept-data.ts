// `hearth dev --data`: the emulators' own export, loaded at the start and written at the end.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, resolve } from 'node:path';
import { Firestore, Timestamp } from 'firebase-admin/firestore';
import { z } from 'zod';
import type * as Admin from '../functions/src/admin';
import { defaultDatabase } from '../functions/src/settings';
import { progressReporter } from './audit/output';
import { storageExport } from './emulators/suite';
import { jsonText, readJson } from './json-file';
import { messageOf, Problem } from './problem';
import { localProjectId, type Address, type Project } from './project';
import { databaseOf } from './settings';
import { chooseTarget } from './target';

const marker = 'firebase-export-metadata.json';

/** The Firebase CLI's own, to which Hearth adds the id of a named database. */
const metadata = z.looseObject({
  version: z.string().optional(),
  hearthDatabase: z.string().optional(),
});

/** All that an export holds, and what file managers put into any folder. */
const expected =
  /^(firebase-export-metadata\.json|(auth|firestore|storage)_export|\.DS_Store|Thumbs\.db)$/;

/** These are put back after a save. */
const gitFiles = ['.gitignore', '.gitkeep'];

export class KeptData {
  readonly dir: string;
  readonly exists: boolean;

  constructor(
    folder: string,
    private readonly database: string,
  ) {
    this.dir = resolve(folder);
    const obstacle = this.obstacle();
    if (obstacle !== undefined) throw new Problem(`--data: ${obstacle}. Name a folder of its own.`);
    try {
      mkdirSync(this.dir, { recursive: true });
    } catch (cause) {
      throw new Problem(`--data: ${messageOf(cause)}`, { cause });
    }
    this.exists = existsSync(join(this.dir, marker));
    if (this.exists) this.requireSameDatabase();
  }

  get hasFiles(): boolean {
    return existsSync(join(this.dir, storageExport));
  }

  hasAccount(email: string): boolean {
    const file = join(this.dir, 'auth_export/accounts.json');
    return existsSync(file) && readFileSync(file, 'utf8').includes(JSON.stringify(email));
  }

  /** If other files have appeared in the folder, saves beside it and then fails, saying where. */
  async save(project: Project, { withStorage }: { withStorage: boolean }): Promise<void> {
    const exportTo = withStorage ? exportWithFiles : exportData;
    const obstacle = this.obstacle();
    if (obstacle !== undefined) {
      const spare = mkdtempSync(`${this.dir}-`);
      await exportTo(project, spare, this.database);
      throw new Problem(`--data: ${obstacle}. The data is saved in ${spare} instead.`);
    }
    const kept = gitFiles
      .map((name) => join(this.dir, name))
      .filter((path) => existsSync(path))
      .map((path) => ({ path, bytes: readFileSync(path) }));
    await exportTo(project, this.dir, this.database);
    for (const { path, bytes } of kept) writeFileSync(path, bytes);
  }

  /** An export loads into the database that it came from, so the next save would lose it. */
  private requireSameDatabase(): void {
    const { hearthDatabase = defaultDatabase } = readJson(join(this.dir, marker), metadata);
    if (hearthDatabase === this.database) return;
    throw new Problem(
      `--data: ${this.dir} holds the database "${hearthDatabase}", but Hearth's is "${this.database}". ` +
        'Name another folder, or change the setting "database" back.',
    );
  }

  /** An export replaces the whole folder. */
  private obstacle(): string | undefined {
    if (!existsSync(this.dir)) return undefined;
    if (!statSync(this.dir).isDirectory()) return `${this.dir} is not a folder`;
    const other = readdirSync(this.dir).find(
      (name) => !expected.test(name) && !gitFiles.includes(name),
    );
    return other && `saving would delete ${join(this.dir, other)}`;
  }
}

/** The Firebase CLI doesn't know of Storage. The files come first, so that a failure loses no save. */
async function exportWithFiles(project: Project, path: string, database: string): Promise<void> {
  const draft = mkdtempSync(`${path}-files-`);
  try {
    await requestExport(project.emulators.storage, '/internal/export', { path: draft });
    await exportData(project, path, database);
  } catch (error) {
    rmSync(draft, { recursive: true });
    throw error;
  }
  renameSync(draft, join(path, storageExport));
  const file = join(path, marker);
  const saved = readJson(file, metadata);
  writeFileSync(
    file,
    jsonText({ ...saved, storage: { version: saved.version, path: storageExport } }),
  );
}

async function exportData({ emulators }: Project, path: string, database: string): Promise<void> {
  await requestExport(emulators.hub, '/_admin/export', { path });
  if (database === defaultDatabase) return;

  // The Firebase CLI has exported the default database, whichever it was told to use.
  const name = 'firestore_export';
  rmSync(join(path, name), { recursive: true });
  await requestExport(emulators.firestore, `/emulator/v1/projects/${localProjectId}:export`, {
    database: `projects/${localProjectId}/databases/${database}`,
    export_directory: path,
    export_name: name,
  });
  const file = join(path, marker);
  writeFileSync(file, jsonText({ ...readJson(file, metadata), hearthDatabase: database }));
}

async function requestExport({ host, port }: Address, route: string, body: object): Promise<void> {
  const response = await fetch(`http://${host}:${port}${route}`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Problem(`The data was not saved: ${await response.text()}`);
}

/** An export leaves out the events and tasks that were under way. Returns how much that changed. */
export async function catchUp(
  project: Project,
  { audit, cloudFiles, engine, requireKnownFormat, Store }: typeof Admin,
  stopping: AbortSignal,
): Promise<{ differences: number; mended: number }> {
  const db = new Firestore({
    projectId: (await chooseTarget(project, 'firestore', undefined)).projectId,
    databaseId: databaseOf(project),
  });
  const showProgress = progressReporter({ eachStage: false });
  let totals = { differences: 0, mended: 0 };
  try {
    if (!(await requireKnownFormat(new Store({ db })))) return totals;
    const options = { repair: true, onDifference: () => undefined };
    const services = { db, now: () => Timestamp.now(), files: cloudFiles(localProjectId) };
    for await (const reached of audit(engine, services, options)) {
      showProgress(reached);
      ({ totals } = reached);
      if (stopping.aborted) break;
    }
    return totals;
  } finally {
    await db.terminate();
  }
}
