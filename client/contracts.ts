// The server's contracts, as types only: no server code reaches an app's bundle.
export type { Api, OwnOperations, ResultIn, ServerReason } from '../functions/src/api/contract';
export type * from './shapes.generated';
