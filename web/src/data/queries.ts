import { QueryClient } from '@tanstack/react-query';

export const queries = new QueryClient({
  defaultOptions: {
    queries: {
      // The client retries by itself, and the local stack answers without the internet too.
      retry: false,
      networkMode: 'always',
      refetchOnWindowFocus: false,
      // Going back finds a screen's pages for this long.
      gcTime: 30 * 60_000,
    },
    mutations: { networkMode: 'always' },
  },
});
