import { refuse } from '@ballast/errors';
import type { Page } from '@ballast/store';
import { ArgsType, Int, ObjectType } from 'type-graphql';
import { Nullable, Required } from './decorators';

export const DEFAULT_PAGE_SIZE = 1000;
export const LARGEST_PAGE_SIZE = 10_000;

@ArgsType()
export class PageArgs {
  @Nullable(
    () => Int,
    `How many to return: ${DEFAULT_PAGE_SIZE} if omitted, and at most ${LARGEST_PAGE_SIZE}.`,
  )
  first?: number | null;
  @Nullable(() => String, 'The `endCursor` of the page before.') after?: string | null;
}

@ObjectType({ description: 'Where a page ends.' })
class PageInfo {
  @Required(() => Boolean, 'Whether more items follow.') hasNextPage!: boolean;
  @Nullable(() => String, 'Pass it as `after` for the next page. Null when the page is empty.')
  endCursor?: string;
}

@ObjectType()
export class Connection {
  @Required(() => PageInfo, 'Where this page ends.') pageInfo!: PageInfo;
}

export function pageSize({ first }: PageArgs): number {
  const size = first ?? DEFAULT_PAGE_SIZE;
  if (size >= 0 && size <= LARGEST_PAGE_SIZE) return size;
  return refuse(
    'INVALID_VALUE',
    `first is ${size}, but must be from 0 to ${LARGEST_PAGE_SIZE}. Page with after.`,
    'first',
  );
}

const encodeCursor = (text: string): string => Buffer.from(text).toString('base64url');

export function decodeCursor(cursor: string, pattern: RegExp): RegExpExecArray {
  return (
    pattern.exec(Buffer.from(cursor, 'base64url').toString()) ??
    refuse('INVALID_VALUE', 'after is not an endCursor of this list. Start again without it.', 'after')
  );
}

/** A page of a list that is ordered by id. */
export async function pageById<T extends { id: string }>(args: PageArgs, list: (page: Page) => Promise<T[]>) {
  const size = pageSize(args);
  const afterId =
    args.after == null
      ? undefined
      : decodeCursor(args.after, /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/)[0];
  return pageOf(await list({ take: size + 1, afterId }), size, ({ id }) => id);
}

/** `found` has one item more than the page, if more follow. */
export function pageOf<T>(found: readonly T[], size: number, keyOf: (item: T) => string) {
  const nodes = found.slice(0, size);
  const last = nodes.at(-1);
  return {
    nodes,
    pageInfo: { hasNextPage: found.length > size, endCursor: last && encodeCursor(keyOf(last)) },
  };
}

/** A page of versions, newest first. */
export async function pageByVersion<T extends { version: number }>(
  args: PageArgs,
  list: (take: number, below?: number) => Promise<T[]>,
) {
  const size = pageSize(args);
  const below = args.after == null ? undefined : Number(decodeCursor(args.after, /^\d{1,9}$/)[0]);
  return pageOf(await list(size + 1, below), size, ({ version }) => String(version));
}

interface ListPage<Item> extends Connection {
  readonly nodes: Item[];
  readonly totalCount: number;
}

/** A cursor holds its `scope`, so that paging cannot mix two lists. */
export function windowOf(args: PageArgs, scope = 'list') {
  const from =
    args.after == null ? 0 : Number(decodeCursor(args.after, new RegExp(`^${scope} (\\d{1,9})$`))[1]);
  const toPage = <Item>(nodes: Item[], totalCount: number): ListPage<Item> => {
    const end = from + nodes.length;
    const endCursor = nodes.length > 0 ? encodeCursor(`${scope} ${end}`) : undefined;
    return { nodes, totalCount, pageInfo: { hasNextPage: end < totalCount, endCursor } };
  };
  return { from, take: pageSize(args), toPage };
}

export function pageOfList<Item>(items: readonly Item[], args: PageArgs): ListPage<Item> {
  const { from, take, toPage } = windowOf(args);
  return toPage(items.slice(from, from + take), items.length);
}
