// Today's code, deployed over the database that a release left in mid-work.
import { loadSpans } from '../../functions/src/features/posts/shared';
import { Store } from '../../functions/src/platform/store';
import { repoRoot } from '../support/sandbox';
import { corrected } from './corrections';
import { releases } from './releases';
import { replayReads, replayWrites } from './support/calls';
import {
  census,
  deployOver,
  documentsOf,
  finishWaitingWork,
  unfinishedIn,
} from './support/database';
import { differences } from './support/differences';
import { outcomesUnder } from './support/direct-access';
import { readFixture } from './support/fixtures';
import { readText } from './support/surface';

// An app that upgrades has no setting that changes released behaviour.
jest.mock('../../functions/settings.json', () => ({
  ...jest.requireActual('../../functions/settings.json'),
  communityNotifications: undefined,
}));

const nothingUnfinished = { shards: [], jobs: [] };

describe.each(releases)('over the database of %s', (release) => {
  const database = readFixture(release, 'database');
  const answers = corrected(release, readFixture(release, 'answers'));
  let world;
  beforeEach(async () => (world = await deployOver(database)));

  test('operations answer as they did, before any repair', async () => {
    expect(await replayReads(world, answers.atOnce)).toEqual([]);
  });

  test('texts split into the tags, mentions and links that it stored, before any repair', async () => {
    const stored = Object.entries(database.documents).filter(
      ([, { text, mentions }]) => text && mentions,
    );
    const valuesOf = (spans, kind) => [
      ...new Set(spans.filter(({ type }) => type === kind).map(({ value }) => value)),
    ];
    expect(stored.filter(([, { mentions }]) => mentions.length > 0)).not.toEqual([]);
    for (const [path, data] of stored) {
      const spans = await loadSpans(new Store(world.services), data);
      expect([path, valuesOf(spans, 'mention')]).toEqual([path, data.mentions]);
      expect([path, valuesOf(spans, 'tag')]).toEqual([path, data.tags ?? []]);
      if (data.links) expect([path, valuesOf(spans, 'link')]).toEqual([path, data.links]);
    }
  });

  test('the rules allow and deny what they did, before any repair', async () => {
    const { requests } = readFixture(release, 'access');
    const outcomes = await outcomesUnder(readText(repoRoot, 'firestore.rules'), world, requests);
    const changed = requests.flatMap(({ outcome, ...request }, at) =>
      differences(outcome, outcomes[at], JSON.stringify(request)),
    );
    expect(changed).toEqual([]);
  });

  test('one repair makes the audit clean, though no waiting event or task arrives', async () => {
    const found = await world.audit({ repair: true });
    expect(found).not.toEqual([]);
    expect(found.filter(({ mended }) => !mended)).toEqual([]);
    // A repair's own writes fire events.
    await world.settle();
    expect(await world.audit()).toEqual([]);
  });

  test('waiting work is finished, and old facts are undone exactly, without a repair', async () => {
    await finishWaitingWork(world, database);
    expect(unfinishedIn(await documentsOf(world))).toEqual(nothingUnfinished);
    expect(await replayReads(world, answers.whenFinished)).toEqual([]);

    expect(await replayWrites(world, answers.changes)).toEqual([]);
    await world.settle();
    expect(await replayReads(world, answers.whenChanged)).toEqual([]);

    expect(await replayWrites(world, answers.deletions)).toEqual([]);
    await world.settle();
    const left = Object.entries(census(await documentsOf(world)));
    expect(left.filter(([name, count]) => count > (answers.leftInTheEnd[name] ?? 0))).toEqual([]);
    expect(await world.audit()).toEqual([]);
  });
});
