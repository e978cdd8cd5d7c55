import { settings } from '../../server';

export const funnelSettings = {
  /** After its last batch. */
  keepDays: settings.funnels?.keepDays ?? 90,
  named: settings.funnels?.named ?? {},
};

export const funnelLimits = {
  nameLength: 200,
  /** Room for a whole URL. */
  pageLength: 2000,
  steps: 30,
  actionsPerBatch: 1000,
  /** An action a second for 27 hours. Each batch unpacks and packs them all. */
  actionsPerSession: 100_000,
  /** Packed. A document holds 1 MiB. */
  bytesPerSession: 900_000,
  /** Unpacked, which bounds the memory that a session takes. */
  textPerSession: 10_000_000,
  /** The budget of one `count`. */
  readsPerCount: 2000,
  /** Long sessions end a `count` sooner, so that it stays well within a call's time. */
  actionsPerCount: 1_000_000,
  /** Of the largest sessions, these fit an instance's memory. */
  rowsPerQuery: 50,
};
