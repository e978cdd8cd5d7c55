export { notifications } from './collections';
export { loadNotification, type NotificationView } from './notification-view';
export { loadRecipient } from './preferences';
