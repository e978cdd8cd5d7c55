import type { ReactNode } from 'react';
import { useNavigate } from 'react-router';
import { hearth } from '../backend';
import { usePages } from '../data/queries';
import { pathTo } from '../paths';
import { Field, Form, TextArea } from '../ui/form';
import { Paged } from '../ui/loaded';
import { Section } from '../ui/screen';
import { QuestionRow } from './question-row';

export function Questions({
  groupId,
  isMember,
}: {
  groupId: string;
  isMember: boolean;
}): ReactNode {
  const navigate = useNavigate();
  const questions = usePages(['questions', groupId], (page) =>
    hearth.questions.list({ groupId, excludeMuted: true, ...page }),
  );

  async function ask(field: (name: string) => string): Promise<void> {
    const { id } = await hearth.questions.ask({
      groupId,
      title: field('title'),
      text: field('text'),
    });
    await navigate(pathTo.question(id));
  }

  return (
    <Section title="Questions">
      <Paged from={questions} empty="Nobody has asked anything yet.">
        {(question) => <QuestionRow key={question.id} question={question} />}
      </Paged>
      {isMember && (
        <details>
          <summary>Ask a question</summary>
          <Form className="card stack" action="Ask" onSubmit={ask}>
            <Field label="Your question" name="title" />
            <TextArea label="Details" name="text" />
          </Form>
        </details>
      )}
    </Section>
  );
}
