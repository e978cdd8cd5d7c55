import { Navigate, type RouteObject } from 'react-router';
import { ifOn, isOn } from '../backend';
import { EventScreen } from './event-screen';
import { Events } from './events';
import { GroupPosts } from './group-posts';
import { GroupScreen } from './group-screen';
import { GroupsScreen } from './groups-screen';
import { Members } from './members';
import { QuestionScreen } from './question-screen';
import { Questions } from './questions';
import './groups.css';

export const groupRoutes: RouteObject[] = [
  ...ifOn('groups', [
    { path: 'groups', Component: GroupsScreen },
    {
      path: 'groups/:id',
      Component: GroupScreen,
      children: [
        {
          index: true,
          element: isOn('feeds') ? <GroupPosts /> : <Navigate to="members" replace />,
        },
        { path: 'members', Component: Members },
        ...ifOn('events', [{ path: 'events', Component: Events }]),
        ...ifOn('questions', [{ path: 'questions', Component: Questions }]),
      ],
    },
  ]),
  ...ifOn('questions', [{ path: 'questions/:id', Component: QuestionScreen }]),
  ...ifOn('events', [{ path: 'events/:id', Component: EventScreen }]),
];
