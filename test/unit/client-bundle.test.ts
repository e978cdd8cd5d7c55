import { bundleClient, sizeOfHooks } from '../support/client-bundle';

test('a browser bundle gets the client and the patch code, and nothing of the server', async () => {
  const { inputs } = await bundleClient({ external: ['firebase'] });
  const expected =
    /^client\/|^functions\/src\/(patching\/|text\/span-note\.ts|api\/(as-sent|methods)\.ts|(platform|features\/lists)\/limits\.ts|features\/names\.generated\.ts)|node_modules\/@jest\/diff-sequences\//;

  expect(inputs).toContain('client/hearth.ts');
  expect(inputs.filter((path) => !expected.test(path))).toEqual([]);
});

test('the client alone brings none of the hooks', async () => {
  const { inputs } = await bundleClient({ external: ['firebase'] });
  expect(inputs.filter((path) => path.includes('react'))).toEqual([]);
});

test('the hooks add at most 8 kB gzipped, and no package but their peers', async () => {
  const { gzipped, inputs } = await sizeOfHooks();

  expect(inputs).toContain('client/react/use-mutation.ts');
  expect(inputs.filter((path) => path.includes('node_modules'))).toEqual([]);
  expect(gzipped).toBeLessThanOrEqual(8000);
});
