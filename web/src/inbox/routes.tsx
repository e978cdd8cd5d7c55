import type { RouteObject } from 'react-router';
import { ifOn } from '../backend';
import { ConversationScreen } from './conversation-screen';
import { ConversationsScreen } from './conversations-screen';
import { InboxProvider } from './inbox';
import { NewMessageScreen } from './new-message-screen';
import { NotificationsScreen } from './notifications-screen';
import './inbox.css';

export const inboxRoutes: RouteObject[] = [
  ...ifOn('notifications', [
    {
      path: 'notifications',
      element: (
        <InboxProvider>
          <NotificationsScreen />
        </InboxProvider>
      ),
    },
  ]),
  ...ifOn('messages', [
    {
      path: 'messages',
      element: (
        <InboxProvider>
          <ConversationsScreen />
        </InboxProvider>
      ),
    },
    {
      path: 'messages/:id',
      element: (
        <InboxProvider>
          <ConversationScreen />
        </InboxProvider>
      ),
    },
    { path: 'messages/to/:id', Component: NewMessageScreen },
  ]),
];
