import type { PatchOperation } from '../../patching/operations';
import { jsonBytes } from '../../platform/json';
import { onEdit, type Plan } from './commit';
import { listsContract } from './contract';

export const patchList = onEdit(listsContract.patch, ({ patch }) => asSent(patch));

export const mergeList = onEdit(listsContract.merge, ({ patch }) =>
  asSent([{ op: 'merge', path: '', value: patch }]),
);

function asSent(patch: PatchOperation[]): { plan: Plan; bytes: number } {
  return { plan: () => ({ patch }), bytes: jsonBytes(patch) };
}
