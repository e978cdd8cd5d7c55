'use client';

export { HearthError, isHearthError } from '../errors';
export { splitText, type SplittableText, type TextPart } from '../split-text';
export type { Sent, Shown } from './operation';
export { HearthProvider, type HearthProviderProps } from './provider';
export { useList, usePresence, type ListPresence, type OpenList } from './use-list';
export { useLive, type Live } from './use-live';
export { useHearthMutation, type HearthMutationOptions } from './use-mutation';
export { useOlderPages, type LivePages } from './use-older-pages';
export {
  useHearthPages,
  useHearthQuery,
  type HearthPagesOptions,
  type HearthQueryOptions,
} from './use-query';
