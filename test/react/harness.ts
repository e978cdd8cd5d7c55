import { randomBytes } from 'node:crypto';
import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { configure, renderHook, waitFor } from '@testing-library/react';
import { createElement } from 'react';
import { HearthProvider } from '../../client/react';

configure({ asyncUtilTimeout: 60_000, reactStrictMode: true });

export const unique = (name) => `${name}_${randomBytes(4).toString('hex')}`;

const newCache = () =>
  new QueryClient({
    defaultOptions: { queries: { gcTime: Infinity }, mutations: { gcTime: Infinity } },
  });

/** Mounts hooks in StrictMode. `renders` has what they gave in each render. */
export function mount(hearth, useScreen, initialProps = undefined, queries = newCache()) {
  const wrapper = ({ children }) =>
    createElement(
      QueryClientProvider,
      { client: queries },
      createElement(HearthProvider, { hearth }, children),
    );
  const renders = [];
  const { result, rerender, unmount } = renderHook(
    (props) => {
      renders.push(useScreen(props));
      return renders.at(-1);
    },
    { wrapper, initialProps },
  );
  return {
    queries,
    renders,
    rerender,
    unmount,
    get now() {
      return result.current;
    },
    until: (check) => waitFor(() => check(result.current), { onTimeout: (error) => error }),
    /** Gives a function that lists the different values shown from now on. */
    record(pick) {
      const from = renders.length - 1;
      return () =>
        renders
          .slice(from)
          .map((screen) => JSON.stringify(pick(screen)))
          .filter((value, at, all) => value !== all[at - 1])
          .map((value) => JSON.parse(value));
    },
  };
}

/** A slow network: real calls to the real stack, which a test can hold on their way there or back. */
export function tapNetwork() {
  const send = globalThis.fetch;
  const calls = [];
  const holds = new Map();
  jest.spyOn(globalThis, 'fetch').mockImplementation(async (url, init) => {
    if (!String(url).endsWith('/hearth')) return send(url, init);
    const { data } = JSON.parse(init.body);
    const call = { ...data, isAnswered: false };
    calls.push(call);
    await holds.get(`request ${data.op}`);
    const response = await send(url, init);
    call.isAnswered = true;
    await holds.get(`answer ${data.op}`);
    return response;
  });

  function hold(key) {
    let release;
    holds.set(key, new Promise((resolve) => (release = resolve)));
    return release;
  }
  return {
    calls,
    ops: () => calls.map(({ op }) => op),
    holdRequests: (op) => hold(`request ${op}`),
    holdAnswers: (op) => hold(`answer ${op}`),
  };
}

/** The same client, counting the listeners of one kind that it has started and stopped. */
export function countingListeners(hearth, name) {
  const count = { started: 0, open: 0 };
  function watch(...inputs) {
    const stop = hearth[name](...inputs);
    count.started++;
    count.open++;
    return () => {
      count.open--;
      stop();
    };
  }
  return [{ ...hearth, [name]: watch }, count];
}
