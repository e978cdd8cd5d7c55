import { useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { hearth } from '../backend';
import { pathTo } from '../paths';
import { counted } from '../ui/counted';
import { Paged } from '../ui/loaded';
import { Section } from '../ui/screen';

export function Trends(): ReactNode {
  const tags = useHearthPages(hearth.discovery.trendingTags, { limit: 5 });
  return (
    <Section title="Trending">
      <Paged from={tags} className="card rows" empty="A tag trends once two people use it.">
        {({ tag, counts }) => (
          <Link key={tag} className="row" to={pathTo.tag(tag)}>
            <bdi className="name grow one-line">#{tag}</bdi>
            <span className="muted">{counted(counts.people, 'person', 'people')}</span>
          </Link>
        )}
      </Paged>
    </Section>
  );
}
