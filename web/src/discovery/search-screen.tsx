import { useHearthPages } from 'hearth/react';
import { useEffect, useRef, type ReactNode } from 'react';
import { useSearchParams } from 'react-router';
import { hearth } from '../backend';
import { QuestionRow } from '../groups/question-row';
import { PostCard } from '../posts/post-card';
import { PublicPosts } from '../posts/public-posts';
import { Field } from '../ui/form';
import { Paged } from '../ui/loaded';
import { PeopleList } from '../ui/people-list';
import { Screen, Section } from '../ui/screen';

export function SearchScreen(): ReactNode {
  const [params, setParams] = useSearchParams();
  const query = params.get('q')?.trim() ?? '';
  const form = useRef<HTMLFormElement>(null);
  // Back and Forward change the query without typing. A new key would take the focus away.
  useEffect(() => form.current?.reset(), [query]);
  return (
    <Screen title="Search">
      <form
        ref={form}
        className="inline-form"
        role="search"
        onSubmit={(event) => {
          event.preventDefault();
          setParams({ q: new FormData(event.currentTarget).get('q') as string });
        }}
      >
        <Field
          label="Names or words"
          type="search"
          name="q"
          required={false}
          defaultValue={query}
        />
        <button className="primary">Search</button>
      </form>
      {query ? (
        <Results query={query} />
      ) : (
        <Section title="Latest public posts">
          <PublicPosts />
        </Section>
      )}
    </Screen>
  );
}

function Results({ query }: { query: string }): ReactNode {
  const people = useHearthPages(hearth.discovery.people, { prefix: query, limit: 5 });
  const texts = useHearthPages(hearth.discovery.search, { query });
  return (
    <>
      <Section title="People">
        <PeopleList from={people} empty="Nobody’s name starts like that." />
      </Section>
      <Section title="Posts and questions">
        <Paged from={texts} empty="Nothing has all of those words.">
          {(found) =>
            found.type === 'post' ? (
              <PostCard key={found.post.id} post={found.post} />
            ) : (
              <QuestionRow key={found.question.id} question={found.question} />
            )
          }
        </Paged>
      </Section>
    </>
  );
}
