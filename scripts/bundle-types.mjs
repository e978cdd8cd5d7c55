// Joins the declarations that the client and the hooks reach into files that need only the peers.
// As tsc writes them, they import zod and, through the server's modules, firebase-admin.
import { readFileSync, rmSync } from 'node:fs';
import { isAbsolute } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const zodLicense = readFileSync('node_modules/zod/LICENSE', 'utf8');

const bundle = await rollup({
  input: {
    client: './dist/types/client/index.d.ts',
    react: './dist/types/client/react/index.d.ts',
  },
  external: (name) => !/^(\.|zod($|\/))/.test(name) && !isAbsolute(name),
  // Drops the imports of which nothing is used.
  treeshake: { moduleSideEffects: false },
  onwarn({ message }) {
    // It would have us export zod's types and our helpers, which an app never needs to name.
    if (!message.includes('private shared type exports')) throw new Error(message);
  },
  plugins: [dts({ respectExternal: true })],
});
await bundle.write({
  dir: 'dist',
  entryFileNames: '[name].d.mts',
  chunkFileNames: 'client-shared.d.mts',
  banner: ({ isEntry }) => (isEntry ? '' : `/* This file has types from zod.\n\n${zodLicense}*/`),
});
await bundle.close();
rmSync('dist/types/client', { recursive: true });
