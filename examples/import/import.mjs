// Brings a community over from JSON Lines: node import.mjs FILE [--project ID]
// Run it again to go on after a stop, or after fixing bad lines. Nothing is imported twice.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { connect, isRefusal } from 'hearth/admin';
import { BadLine, batchesOf, idIn, recordIn } from './json-lines.mjs';

/** How each kind of record is imported. The fields that these don't name go to the operation. */
const importers = {
  person: (as, { id, ...fields }) => as(idIn(id, 'id')).profiles.create(fields),
  async follow(as, { userId, followedId, requestId, ...fields }) {
    const [from, to] = [idIn(userId, 'userId'), idIn(followedId, 'followedId')];
    const { following } = await as(from).graph.follow({ ...fields, userId: to, requestId });
    // A private account had let them in already.
    if (!following) await as(to).graph.approve({ userId: from, requestId });
  },
  post: (as, { id, authorId, quoteOf, ...fields }) =>
    as(idIn(authorId, 'authorId'), idIn(id, 'id')).posts.create({
      ...fields,
      quoteOf: quoteOf && idIn(quoteOf, 'quoteOf'),
    }),
  like: (as, { userId, postId, ...fields }) =>
    as(idIn(userId, 'userId')).likes.set({ ...fields, postId: idIn(postId, 'postId') }),
};

/** The file is read once for each, so its lines may stand in any order. */
const passes = ['person', 'follow', 'post', 'quote', 'like'];
const linesAtOnce = 20;

function passOf({ record, quoteOf }) {
  if (typeof record === 'string' && Object.hasOwn(importers, record))
    return record === 'post' && quoteOf ? 'quote' : record;
  throw new BadLine(`record: must be one of ${Object.keys(importers).join(', ')}`);
}

/** Of lines that want one id or handle, the earlier must win. `turns` has the last that asked for each. */
function inTurn(turns, { id, handle, userId, followedId, postId }, work) {
  const wanted = id === undefined ? `${userId} ${followedId ?? postId}` : id;
  const keys = [
    `id ${wanted}`,
    ...(handle ? [String(handle).toLowerCase().replace(/\W/g, '')] : []),
  ];
  const done = Promise.allSettled(keys.map((key) => turns.get(key))).then(work);
  for (const key of keys) turns.set(key, done);
  return done;
}

/** Gives `{ problem }` for a bad line, `{}` for a good one, and `undefined` if it is not for this pass. */
async function importLine({ hearth, pass, turns }, { number, bytes }) {
  let isDue = pass === passes[0];
  try {
    const line = recordIn(bytes);
    if (!line || passOf(line) !== pass) return undefined;
    isDue = true;
    const { record, createdAt: at, ...fields } = line;
    const as = (userId, id) => hearth.as(userId, { id, at, silent: true });
    const requestId = createHash('sha256').update(JSON.stringify(line)).digest('hex');
    await inTurn(turns, fields, () => importers[record](as, { ...fields, requestId }));
    return {};
  } catch (error) {
    const mayPass = isRefusal(error, 'internal', 'contention', 'index-not-ready', 'hook-timed-out');
    if (mayPass || !(error instanceof BadLine || isRefusal(error))) {
      throw new Error(`Stopped at line ${number}. Run it again to go on.`, { cause: error });
    }
    return isDue ? { problem: `Line ${number}: ${causeOf(error)}` } : undefined;
  }
}

function causeOf(error) {
  if (error instanceof BadLine) return error.message;
  if (isRefusal(error, 'profile-required')) return 'its user was not imported (profile-required)';
  if (isRefusal(error, 'profile-exists'))
    return 'id: was imported before, with other details (profile-exists)';
  if (isRefusal(error, 'post-not-found'))
    return 'its post was not imported, or this user may not see it (post-not-found)';
  const message = error.message.replace(/^at:/, 'createdAt:').replace(/\p{Cc}/gu, ' ');
  return `${message} (${error.reason})`;
}

async function importFile(hearth, file, project) {
  const saved = `${file}.progress`;
  const { size, mtimeMs } = statSync(file);
  const start = { of: `${project} ${size} ${mtimeMs}`, pass: 0, line: 0, imported: 0, bad: 0 };
  const earlier = existsSync(saved) ? JSON.parse(readFileSync(saved, 'utf8')) : undefined;
  const progress = earlier?.of === start.of ? earlier : start;
  if (progress === earlier) console.log(`Going on after ${progress.imported} records.`);

  let reportedAt = Date.now();
  for (; progress.pass < passes.length; progress.pass++, progress.line = 0) {
    const pass = passes[progress.pass];
    for await (const lines of batchesOf(file, { size: linesAtOnce, after: progress.line })) {
      const batch = { hearth, pass, turns: new Map() };
      // All must have ended before one failure ends the run.
      const outcomes = await Promise.allSettled(lines.map((line) => importLine(batch, line)));
      for (const { status, value, reason } of outcomes) {
        if (status === 'rejected') throw reason;
        if (value?.problem) console.error(value.problem);
        if (value) progress[value.problem ? 'bad' : 'imported']++;
      }
      progress.line = lines.at(-1).number;
      if (outcomes.every(({ value }) => !value)) continue;
      writeFileSync(`${saved}.new`, JSON.stringify(progress));
      renameSync(`${saved}.new`, saved);
      if (Date.now() - reportedAt < 1000) continue;
      reportedAt = Date.now();
      const share = Math.floor((100 * lines.at(-1).end) / size);
      console.log(`${pass} records: ${share}% of the file, ${progress.imported} imported in all`);
    }
  }
  rmSync(saved, { force: true });
  return progress;
}

let hearth;
try {
  const { values, positionals } = parseArgs({
    options: { project: { type: 'string' } },
    allowPositionals: true,
  });
  const [file] = positionals;
  if (positionals.length !== 1) throw new Error('Usage: node import.mjs FILE [--project ID]');
  if (!existsSync(file) || !statSync(file).isFile()) throw new Error(`${file} is not a file.`);
  hearth = await connect({ project: values.project });
  const { imported, bad } = await importFile(hearth, file, values.project);
  if (imported + bad === 0) throw new Error(`${file} has no records.`);
  console.log(`Records imported: ${imported}. Bad lines: ${bad}.`);
  process.exitCode = bad > 0 ? 1 : 0;
} catch (error) {
  console.error(error.message, ...(error.cause ? [error.cause] : []));
  process.exitCode = 2;
} finally {
  await hearth?.close();
}
