import { useQuery } from '@tanstack/react-query';
import type { Question } from 'hearth/client';
import type { ReactNode } from 'react';
import { Link } from 'react-router';
import { hearth } from '../backend';
import { refresh, usePages } from '../data/queries';
import { pathTo, useRouteId } from '../paths';
import { useSession } from '../session/session';
import { Action } from '../ui/action';
import { Form, TextArea } from '../ui/form';
import { Loaded, Paged } from '../ui/loaded';
import { Byline } from '../ui/person';
import { Screen, Section } from '../ui/screen';
import { UserText } from '../ui/user-text';
import { isMemberOf, MembershipButton, useGroup } from './group';
import { Votes } from './votes';

export function QuestionScreen(): ReactNode {
  const questionId = useRouteId();
  const source = useQuery({
    queryKey: ['question', questionId],
    queryFn: () => hearth.questions.get({ questionId }),
  });
  const group = source.data?.group;

  return (
    <Screen
      title={source.data?.title ?? 'Question'}
      lead={
        group && (
          <Link dir="auto" to={pathTo.group(group.id)}>
            {group.name}
          </Link>
        )
      }
    >
      <Loaded from={source}>
        {(question) => (
          <>
            <article className="card stack">
              <Byline of={question.author} at={question.createdAt} />
              <UserText text={question.text} />
              <div className="row wrap">
                <Votes on={question} target={{ questionId }} />
              </div>
            </article>
            <Answers question={question} />
          </>
        )}
      </Loaded>
    </Screen>
  );
}

function Answers({ question }: { question: Question }): ReactNode {
  const { me } = useSession();
  const questionId = question.id;
  const group = useGroup(question.group.id);
  const answers = usePages(['answers', questionId], (page) =>
    hearth.questions.answers({ questionId, excludeMuted: true, ...page }),
  );

  async function answer(field: (name: string) => string): Promise<void> {
    await hearth.questions.answer({ questionId, text: field('text') });
    await refresh('answers', questionId);
  }

  async function accept(answerId: string): Promise<void> {
    await hearth.questions.accept({ questionId, answerId });
    await refresh('answers', questionId);
  }

  return (
    <Section title="Answers">
      <Paged from={answers} empty="No answers yet.">
        {(one) => (
          <article key={one.id} className="card stack">
            <Byline of={one.author} at={one.createdAt}>
              {one.accepted && <span className="chip good">Accepted</span>}
            </Byline>
            <UserText text={one.text} />
            <div className="row wrap">
              <Votes on={one} target={{ questionId, answerId: one.id }} />
              {question.author.id === me.id && !one.accepted && (
                <Action className="at-end" run={() => accept(one.id)}>
                  Accept
                </Action>
              )}
            </div>
          </article>
        )}
      </Paged>
      <Loaded from={group}>
        {(now) =>
          isMemberOf(now) ? (
            <Form action="Answer" onSubmit={answer}>
              <TextArea label="Your answer" name="text" />
            </Form>
          ) : (
            <div className="row wrap">
              <p className="muted grow">Join the group to answer and vote.</p>
              <MembershipButton group={now} />
            </div>
          )
        }
      </Loaded>
    </Section>
  );
}
