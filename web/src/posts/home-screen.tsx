import { useHearthPages, useLive, useOlderPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { Link, Outlet } from 'react-router';
import { hearth, isOn } from '../backend';
import { Suggestions } from '../discovery/suggestions';
import { Trends } from '../discovery/trends';
import { Screen } from '../ui/screen';
import { Empty } from '../ui/states';
import { Tabs } from '../ui/tabs';
import { Composer } from './composer';
import { PostList } from './post-list';

const tabs = [
  { to: '/', name: 'Latest' },
  { to: '/top', name: 'Top' },
  // Search has these too. Without it, nothing else would lead a newcomer to anyone.
  !isOn('discovery') && { to: '/everyone', name: 'Everyone' },
];

export function HomeScreen(): ReactNode {
  if (!isOn('posts')) {
    return (
      <Screen title="Home">
        <Empty>This app has no posts. The menu leads to what it has.</Empty>
      </Screen>
    );
  }
  return (
    <div className="with-rail">
      <Screen title="Home">
        <Composer />
        {isOn('feeds') && <Tabs label="Feeds" tabs={tabs} />}
        <Outlet />
      </Screen>
      {isOn('discovery') && (
        <aside className="rail">
          <Trends />
          <Suggestions />
        </aside>
      )}
    </div>
  );
}

/** A light feed hears of new and removed posts, and takes no listener for each post. */
export function LatestFeed(): ReactNode {
  const feed = useOlderPages(useLive(hearth.watchFeed, { mode: 'light' }), hearth.feeds.home);
  const findPeople = <Link to={isOn('discovery') ? '/search' : '/everyone'}>find people</Link>;
  return (
    <PostList
      from={feed}
      empty={<>Your feed is empty. Write a post, or {findPeople} to follow.</>}
    />
  );
}

export function TopFeed(): ReactNode {
  const top = useHearthPages(hearth.feeds.top, {});
  return <PostList from={top} empty="Your feed has no posts from the last seven days." />;
}
