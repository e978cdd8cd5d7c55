import { playRuns, runsChosenBy, runsOf } from '../chaos/series';

test('each failed run names a command that chooses that run alone', async () => {
  const failing = [
    runsOf({ mix: 'social', size: 'long', seed: 7 })[16],
    runsOf({ mix: 'discovery', size: 'short', seed: 1 })[2],
  ];
  const check = () => Promise.reject(new Error('A count is off.', { cause: 'Its reason.' }));
  const doomed = failing.map((run) => ({ ...run, prelude: [], steps: [], scenario: { check } }));
  const { message } = await playRuns(doomed).catch((error) => error);

  expect(message).toMatch(/A count is off\.[^]*Caused by: Its reason\./);
  const chosen = [...message.matchAll(/^ +(.*) npm run soak$/gm)].flatMap(([, variables]) => {
    const env = Object.fromEntries(variables.split(' ').map((pair) => pair.split('=')));
    return Object.values(runsChosenBy(env)).flat();
  });
  expect(chosen.sort((a, b) => b.number - a.number)).toEqual(failing);
});

test('by default, the soak plays 10,000 operations of each mix', () => {
  const lengths = Object.entries(runsChosenBy({})).map(([mix, runs]) => [
    mix,
    runs.flatMap(({ steps }) => steps).length,
  ]);
  expect(Object.fromEntries(lengths)).toEqual({
    social: 10_000,
    communities: 10_000,
    discovery: 10_000,
    media: 10_000,
    logs: 10_000,
    conversations: 10_000,
  });
});

test.each([
  [
    { SOAK_MIX: 'socail' },
    'SOAK_MIX must be one of: social, communities, discovery, media, logs, conversations.',
  ],
  [{ SOAK_SIZE: 'tiny' }, 'SOAK_SIZE must be one of: long, short.'],
  [{ SOAK_SEED: 'one' }, 'SOAK_SEED must be a whole number.'],
  [{ SOAK_SIZE: 'short', SOAK_RUN: '4' }, 'SOAK_RUN must be a number from 1 to 3.'],
])('%j is refused', (env, message) => {
  expect(() => runsChosenBy(env)).toThrow(message);
});
