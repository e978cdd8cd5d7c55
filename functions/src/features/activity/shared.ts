export { streamOf, streamOfNotice } from './streams';
export {
  loadActionView,
  loadVisibleAction,
  presentActivity,
  showSubjects,
  type ShownSubjects,
  type ActionView,
  type VisibleAction,
} from './action-view';
export { actionEntries, type ActionEntry } from './collections';
export { findActions, type Stream } from './find-actions';
export { deriveFromActions } from './sources';
