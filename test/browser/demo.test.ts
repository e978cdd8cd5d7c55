// One stack serves every test. After each, no page may have thrown or asked another host for anything.
import { testAccess } from './access';
import { chromiumPath } from './chromium';
import { useDemo } from './demo';
import { testGroups } from './groups';
import { testLists } from './lists';
import { testMedia } from './media';
import { testPeople } from './people';
import { testComments } from './comments';
import { testSettings } from './settings';
import { testModeration } from './moderation';
import { testMessages } from './messages';
import { testNotifications } from './notifications';
import { testDiscovery } from './discovery';
import { testNavigation } from './navigation';
import { testSession } from './session';
import { testPosts } from './posts';
import { testComposer } from './composer';
import { testFeeds } from './feeds';

(chromiumPath ? describe : describe.skip)('the demo app', () => {
  const demo = useDemo();
  describe('posts', () => testPosts(demo));
  describe('composer', () => testComposer(demo));
  describe('feeds', () => testFeeds(demo));
  describe('people', () => testPeople(demo));
  describe('groups', () => testGroups(demo));
  describe('comments', () => testComments(demo));
  describe('settings', () => testSettings(demo));
  describe('moderation', () => testModeration(demo));
  describe('messages', () => testMessages(demo));
  describe('notifications', () => testNotifications(demo));
  describe('discovery', () => testDiscovery(demo));
  describe('navigation', () => testNavigation(demo));
  describe('session', () => testSession(demo));
  describe('lists', () => testLists(demo));
  describe('access', () => testAccess(demo));
  describe('media', () => testMedia(demo));
});
