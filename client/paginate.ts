import type { Page } from './contracts';

/**
 * Yields every item of a list, fetching pages as they are needed.
 *
 *     for await (const post of paginate(hearth.posts.list, { tag: 'bread' })) …
 */
export async function* paginate<Input extends { cursor?: string | null } | undefined, Item>(
  list: (input: Input) => Promise<Page<Item>>,
  ...[input]: undefined extends Input ? [NoInfer<Input>?] : [NoInfer<Input>]
): AsyncGenerator<Item, void> {
  let cursor = input?.cursor;
  do {
    const page = await list({ ...input, cursor } as Input);
    yield* page.items;
    cursor = page.cursor;
  } while (cursor !== null);
}
