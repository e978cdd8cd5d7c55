export { conversations, messages } from './collections';
export { mayWriteTo } from './settings';
