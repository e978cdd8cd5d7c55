import type { Refusal } from '../platform/errors';
import type { ServerReason } from './contract';

/** Whether a call was refused and, if reasons are given, for one of them. */
export function isRefusal(error: unknown, ...reasons: ServerReason[]): error is Refusal {
  // By name: a script and the backend that it has built each have their own classes.
  const { name, reason } = (error ?? {}) as Partial<Refusal>;
  return name === 'Refusal' && (reasons.length === 0 || reasons.some((one) => one === reason));
}
