import { bundleClient } from '../support/client-bundle';

test('a browser bundle gets the client and the patch code, and nothing of the server', async () => {
  const { inputs } = await bundleClient({ external: ['firebase'] });
  const expected =
    /^client\/|^functions\/src\/(patching\/|text\/span-note\.ts|api\/(as-sent|methods)\.ts|(platform|features\/lists)\/limits\.ts|features\/names\.generated\.ts)|node_modules\/@jest\/diff-sequences\//;

  expect(inputs).toContain('client/hearth.ts');
  expect(inputs.filter((path) => !expected.test(path))).toEqual([]);
});
