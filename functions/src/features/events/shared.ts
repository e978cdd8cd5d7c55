export { loadEvent, presentEvent, type EventView } from './access';
export { events } from './collections';
