import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';

const here = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  root: here('.'),
  // An app of your own installs the package instead.
  resolve: {
    alias: {
      'hearth/client': here('../client/index.ts'),
      'hearth/react': here('../client/react/index.ts'),
    },
  },
  build: {
    outDir: here('../dist/web'),
    emptyOutDir: true,
    // Most of it is the Firebase SDK, and it is only ever served from this machine.
    chunkSizeWarningLimit: 1200,
    // Libraries mark their modules "use client", which only matters to server rendering.
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
});
