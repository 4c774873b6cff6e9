import { passes } from '@ballast/engine';
import type { PositionRecord } from '@ballast/store';
import { ArgsType } from 'type-graphql';
import { Nullable } from '../common/decorators';
import { PageArgs, windowOf } from '../common/paging';
import { loadExisting, type GraphContext } from '../context';
import { PositionFilter } from '../risk/inputs';
import type { HeldPosition } from './position-resolver';
import type { PositionConnection } from './types';

@ArgsType()
export class PositionListArgs extends PageArgs {
  @Nullable(() => [PositionFilter], 'Keeps only the positions that pass every one.') filter?:
    PositionFilter[] | null;
}

export async function positionPage(
  portfolio: HeldPosition['portfolio'],
  args: PositionListArgs,
  { loaders }: GraphContext,
): Promise<PositionConnection> {
  const { versionId } = portfolio;
  // A cursor names its version, so that paging across an import cannot mix two books.
  const { from, take, toPage } = windowOf(args, versionId);
  let totalCount = portfolio.positionCount;
  let page: PositionRecord[];
  const { filter } = args;
  if (filter?.length) {
    const book = await loadExisting(loaders.book, versionId);
    const ordinals = book.holdings.flatMap((held, ordinal) => (passes(held, filter) ? ordinal : []));
    const loadOne = (ordinal: number) => loaders.positionPage.load({ versionId, from: ordinal, take: 1 });
    totalCount = ordinals.length;
    page = (await Promise.all(ordinals.slice(from, from + take).map(loadOne))).flat();
  } else page = await loaders.positionPage.load({ versionId, from, take });

  return toPage(
    page.map((position): HeldPosition => ({ ...position, portfolio })),
    totalCount,
  );
}
