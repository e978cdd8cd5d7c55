// `hearth/admin` inside the backend. The build puts this in place of cli/exports/admin.ts.
import type { ServerRoute } from '../platform/hooks';
import type { LikeKind } from './contract';
import { serverApi, type ServerApi } from './server-api';

export { isRefusal } from './is-refusal';

export interface ConnectOptions {
  /** A Firebase project's id. Without it, a script reaches the stack of `hearth dev`. */
  project?: string | undefined;
  /** A folder in the app. By default, the current one. */
  dir?: string | undefined;
}

export interface Admin<Features = unknown, Kind extends string = LikeKind> extends ServerApi<
  Features,
  Kind
> {
  /** Lets a script end. A function need not call it. */
  close: () => Promise<void>;
}

let current: ServerRoute | undefined;

/** Whatever runs the backend says where its calls go. */
export function serveAdmin(route: ServerRoute): void {
  current = route;
}

export function connect({ project }: ConnectOptions = {}): Promise<Admin> {
  const route = current;
  if (!route)
    return Promise.reject(
      new Error('Call connect() inside a function or a hook, not while the code loads.'),
    );
  if (project !== undefined)
    return Promise.reject(new Error('The backend connects to its own project. Leave project out.'));
  return Promise.resolve({ ...serverApi(route), close: () => Promise.resolve() });
}
