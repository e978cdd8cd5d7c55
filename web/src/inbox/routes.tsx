import type { RouteObject } from 'react-router';
import { ifOn } from '../backend';
import { ConversationScreen } from './conversation-screen';
import { ConversationsScreen } from './conversations-screen';
import { NewMessageScreen } from './new-message-screen';
import { NotificationsScreen } from './notifications-screen';
import './inbox.css';

export const inboxRoutes: RouteObject[] = [
  ...ifOn('notifications', [{ path: 'notifications', Component: NotificationsScreen }]),
  ...ifOn('messages', [
    { path: 'messages', element: <ConversationsScreen key="inbox" /> },
    { path: 'messages/archive', element: <ConversationsScreen key="archive" archived /> },
    { path: 'messages/:id', Component: ConversationScreen },
    { path: 'messages/to/:id', Component: NewMessageScreen },
  ]),
];
