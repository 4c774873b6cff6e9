import 'reflect-metadata';

export { createContext, type GraphContext } from './context';
export { clientError } from './errors';
export { buildGraphSchema } from './schema';
export { DEFAULT_PAGE_SIZE, LARGEST_PAGE_SIZE } from './common/paging';
