import {
  Bell,
  Bookmark,
  FilePen,
  HeartHandshake,
  House,
  Layers,
  ListChecks,
  Mail,
  Search,
  Settings,
  Shield,
  Users,
  type LucideIcon,
} from 'lucide-react';
import { isOn } from '../backend';
import { useSession } from '../session/session';

export interface Place {
  to: string;
  name: string;
  Icon: LucideIcon;
  feature?: string;
}

/** A phone's bar has room for these. The rest are behind "More". */
const inBar: Place[] = [
  { to: '/', name: 'Home', Icon: House },
  { to: '/search', name: 'Search', Icon: Search, feature: 'discovery' },
  { to: '/notifications', name: 'Notifications', Icon: Bell, feature: 'notifications' },
  { to: '/messages', name: 'Messages', Icon: Mail, feature: 'messages' },
  { to: '/groups', name: 'Groups', Icon: Users, feature: 'groups' },
];

const further: Place[] = [
  { to: '/friends', name: 'Friends', Icon: HeartHandshake, feature: 'friends' },
  { to: '/bookmarks', name: 'Bookmarks', Icon: Bookmark, feature: 'bookmarks' },
  { to: '/drafts', name: 'Drafts', Icon: FilePen, feature: 'posts' },
  { to: '/lists', name: 'Lists', Icon: ListChecks, feature: 'lists' },
  { to: '/deck', name: 'Deck', Icon: Layers, feature: 'discovery' },
  { to: '/settings', name: 'Settings', Icon: Settings },
];

const moderation: Place = {
  to: '/moderation',
  name: 'Moderation',
  Icon: Shield,
  feature: 'moderation',
};

export function usePlaces(): { inBar: Place[]; further: Place[] } {
  const { isModerator } = useSession();
  const exists = ({ feature }: Place): boolean => feature === undefined || isOn(feature);
  return {
    inBar: inBar.filter(exists),
    further: (isModerator ? [...further, moderation] : further).filter(exists),
  };
}
