import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { repoRoot } from './sandbox';

/** All of the client, minified for a browser. `inputs` are the files that left code in it. */
export async function bundleClient(options = {}) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: repoRoot,
    entryPoints: ['client/index.ts'],
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    metafile: true,
    ...options,
  });
  const [{ contents }] = outputFiles;
  const [{ inputs }] = Object.values(metafile.outputs);
  return {
    bytes: contents.length,
    gzipped: gzipSync(contents).length,
    inputs: Object.keys(inputs),
  };
}

const peers = ['firebase', 'react', '@tanstack/react-query'];

/** What all of the hooks add to the client, without the peers. */
export async function sizeOfHooks() {
  const contents = "export * from './client'; export * from './client/react';";
  const stdin = { contents, resolveDir: repoRoot };
  const alone = await bundleClient({ external: peers });
  const both = await bundleClient({ external: peers, entryPoints: undefined, stdin });
  return {
    bytes: both.bytes - alone.bytes,
    gzipped: both.gzipped - alone.gzipped,
    inputs: both.inputs.filter((path) => !alone.inputs.includes(path)),
  };
}
