import { useHearthMutation, useHearthPages } from 'hearth/react';
import type { ReactNode } from 'react';
import { Link, useNavigate } from 'react-router';
import { hearth } from '../backend';
import { pathTo } from '../paths';
import { Field, Form } from '../ui/form';
import { Paged } from '../ui/loaded';
import { Screen } from '../ui/screen';

export function ListsScreen(): ReactNode {
  const navigate = useNavigate();
  const lists = useHearthPages(hearth.lists.mine, {});
  const creation = useHearthMutation(hearth.lists.create);

  async function create(field: (name: string) => string): Promise<void> {
    const { id } = await creation.mutateAsync({ title: field('title'), data: { items: [] } });
    await navigate(pathTo.list(id));
  }

  return (
    <Screen title="Lists" lead="Several people can edit one at once, and every version is kept.">
      <Paged from={lists} className="card rows" empty="No lists yet. Start one, and share it.">
        {({ id, title, role }) => (
          <Link key={id} className="row" to={pathTo.list(id)}>
            <bdi className="name grow">{title}</bdi>
            <span className="chip">{role}</span>
          </Link>
        )}
      </Paged>
      <Form className="inline-form" action="Create" onSubmit={create}>
        <Field label="Title of a new list" name="title" />
      </Form>
    </Screen>
  );
}
