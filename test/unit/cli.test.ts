import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { chooseJava } from '../../cli/emulators/java';
import { requireFreePorts } from '../../cli/emulators/ports';
import { loadProject } from '../../cli/project';
import { loadSettings, settingsFile } from '../../cli/settings';
import { createSandbox } from '../support/sandbox';

test('the newest Java is chosen; an old or missing one gets advice', () => {
  const [old, current] = [17, 21].map((version) => ({ home: `jdk${version}`, version }));

  expect(chooseJava([old, current])).toBe(current);
  expect(() => chooseJava([old])).toThrow(/needs Java 21.*is Java 17.*Install/s);
  expect(() => chooseJava([])).toThrow(/needs Java 21.*none was found.*Install/s);
});

describe('a project', () => {
  let sandbox;
  beforeEach(async () => (sandbox = await createSandbox()));
  afterEach(() => sandbox.remove());

  test('with a busy port is told which, and where to change it', async () => {
    const { port } = sandbox.emulators.auth;
    await expect(requireFreePorts(sandbox.emulators)).resolves.toBeUndefined();

    const server = createServer().listen(port, '127.0.0.1');
    await once(server, 'listening');
    const failure = await requireFreePorts(sandbox.emulators).catch((error) => error);
    server.close();
    expect(failure.message).toContain(`Port ${port} (emulators.auth.port) is in use`);
    expect(failure.message).toContain('firebase.json');
  });

  test('names the languages of search in any case, and is told which there are', () => {
    const project = loadProject(sandbox.root);
    const load = (searchLanguages) => {
      writeFileSync(settingsFile(project), JSON.stringify({ searchLanguages }));
      return loadSettings(project).searchLanguages;
    };
    expect([load([' German', 'german']), load([])]).toEqual([['german'], []]);
    expect(() => load(['en'])).toThrow(/no stems for "en".*english.*searchLanguages/s);
    expect(() => load('english')).toThrow(/must be a list of languages/);
  });

  test('is found from a subfolder', () => {
    expect(loadProject(join(sandbox.root, 'functions/src')).root).toBe(sandbox.root);
  });

  test.each([
    ['{ "functions": ', /firebase\.json is not valid JSON/],
    ['\uFEFF{ "emulators": { "hub": { "port": 0 } } }', /firebase\.json:.*at emulators\.hub/s],
    ['{ "functions": { "codebase": "hearth", "source": "lib" } }', /must end in \/dist\/functions/],
  ])('with a broken firebase.json is told what is wrong (%#)', (content, message) => {
    writeFileSync(join(sandbox.root, 'firebase.json'), content);
    expect(() => loadProject(sandbox.root)).toThrow(message);
  });
});
