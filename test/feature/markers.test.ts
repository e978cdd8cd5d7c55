// No text reaches a viewer who may not see it, by any operation or direct read. See docs/testing.md.
import { inputsFor, textFieldsOf } from '../markers/calls';
import { fits, labelsIn } from '../markers/marker';
import { alwaysHidden, hiddenFromModerators, reasons } from '../markers/reasons';
import { castOf, plantMarkers } from '../markers/scene';
import { laterTexts } from '../markers/texts';
import {
  answerTo,
  callEverything,
  operationsOf,
  readEverything,
  storedDocuments,
} from '../markers/walk';
import { createRuledWorld } from '../support/rules';
import { reusableScene } from '../support/scene';

const scene = reusableScene(async (world) => {
  const calls = jest.spyOn(world, 'call');
  const things = await plantMarkers(world);
  const written = calls.mock.calls.map(([, feature, input]) => ({ feature, input }));
  calls.mockRestore();
  return { things, written };
});

async function stage() {
  const { world, dbOf } = await createRuledWorld();
  // The walk's queries are a stranger's, which need no index of Hearth's.
  world.neededIndexes = async () => [];
  const { things } = await scene(world);
  const cast = castOf(world);
  const db = dbOf(cast.vic);
  world.pushes.length = 0;

  async function writeLaterTexts() {
    for (const [{ id }, op, input] of laterTexts(cast, things))
      await answerTo(world.call(id, undefined, { op, ...input }));
  }
  async function walk() {
    const { findings, answered } = await callEverything(world, things);
    const pushed = world.pushes.filter(({ tokens }) => tokens.includes('device-of-vic'));
    const inPushes = labelsIn(pushed).map((label) => ({ source: 'a push', label }));
    return { answered, findings: [...findings, ...inPushes, ...(await readEverything(world, db))] };
  }
  return { world, cast, things, writeLaterTexts, walk };
}

function leaksIn(findings, hidden, except = {}) {
  const leaks = findings.filter(
    ({ source, label }) => fits(label, hidden) && !fits(label, except[source] ?? []),
  );
  return [...new Set(leaks.map(({ source, label }) => `${source}: ${label}`))].sort();
}

test('the scene has a marker in each text that an operation takes, and each can be called', async () => {
  const { world } = await createRuledWorld();
  const { things, written } = await scene(world);
  const markedFields = (value, name) =>
    typeof value === 'object' && value !== null
      ? Object.entries(value).flatMap(([key, inner]) =>
          [name, ...markedFields(inner, key)].filter(() => labelsIn(inner).length > 0),
        )
      : [name];
  const marked = written.flatMap(({ feature, input }) =>
    markedFields(input).map((field) => `${feature}: ${field}`),
  );

  const operations = operationsOf(world.features);
  const texts = operations
    .filter(({ isRead }) => !isRead)
    .flatMap(({ name }) => textFieldsOf(name).map((field) => `${name.split('.')[0]}: ${field}`));
  expect(texts).toContain('posts: alt');
  expect(texts.filter((text) => !marked.includes(text))).toEqual([]);
  expect(operations.filter((one) => inputsFor(one.name, things, one).length === 0)).toEqual([]);
});

describe('the walk', () => {
  test('with nothing in the way, a moderator finds every marker but the secret ones', async () => {
    const { world, cast, writeLaterTexts, walk } = await stage();
    world.claims.set(cast.vic.id, { moderator: true, admin: true });
    const { findings, answered } = await walk();
    const planted = labelsIn([...(await storedDocuments(world))]);
    await writeLaterTexts();
    await world.settle();
    findings.push(...(await walk()).findings);
    planted.push(...labelsIn(laterTexts(cast, {}).map(([, , input]) => input)));

    const found = new Set(findings.map(({ label }) => label));
    const names = operationsOf(world.features).map(({ name }) => name);
    // Vic has a profile already.
    expect({
      leaks: leaksIn(findings, hiddenFromModerators),
      neverFound: planted.filter(
        (label) => !found.has(label) && !fits(label, hiddenFromModerators),
      ),
      neverAnswered: names.filter((name) => !answered.has(name)),
    }).toEqual({ leaks: [], neverFound: [], neverAnswered: ['profiles.create'] });
  });

  test.each(Object.entries(reasons))('nothing leaks when %s', async (_, reason) => {
    const { world, cast, things, writeLaterTexts, walk } = await stage();
    await reason.apply(cast, things);
    await writeLaterTexts();
    const leaks = async () =>
      leaksIn((await walk()).findings, [...alwaysHidden, ...reason.hides], reason.except);

    const atOnce = await leaks();
    await world.settle();
    expect({ atOnce, afterTriggers: await leaks() }).toEqual({ atOnce: [], afterTriggers: [] });
  });
});
