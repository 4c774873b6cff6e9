import { refuse } from '@ballast/errors';
import { everyNode, type ServerOptions } from '../server-client';

/** Among the portfolios that the token may see. */
export async function findPortfolioId(server: ServerOptions, nameOrId: string): Promise<string> {
  const portfolios = await everyNode<{ id: string; name: string }>(
    server,
    'portfolios',
    'id name',
    'first: 200',
  );
  const ids = portfolios.filter(({ id, name }) => id === nameOrId || name === nameOrId).map(({ id }) => id);
  if (ids.length > 1)
    refuse(
      'CONFLICT',
      `Several portfolios have that name. Give one of their ids: ${ids.join(', ')}.`,
      'portfolio',
    );
  return ids[0] ?? refuse('NOT_FOUND', `No portfolio has the name or id "${nameOrId}".`, 'portfolio');
}
