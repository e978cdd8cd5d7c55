export { conversations, messages } from './collections';
export { mayWriteTo } from './settings';
export { findMuters } from './inbox-states';
