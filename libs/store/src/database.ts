import type { CivilDate } from '@ballast/dates';
import { PrismaPg } from '@prisma/adapter-pg';
import { hash, randomUUID } from 'node:crypto';
import { Prisma, PrismaClient } from './generated/client';

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

const DAY_MS = 86_400_000;

/** The driver lets a URL's own `options` replace any others, so ours are added to them there. */
export function withSettings(url: string, settings: Record<string, string>): string {
  const [address, query = ''] = url.split(/\?(.*)/s);
  const parameters = new URLSearchParams(query);
  const ours = Object.entries(settings).map(([name, value]) => `-c ${name}=${value}`);
  parameters.set('options', [...parameters.getAll('options').slice(-1), ...ours].join(' '));
  return `${address}?${parameters.toString().replaceAll('+', '%20')}`;
}

/** `onError` hears of idle connections that break. The pool replaces them. */
export function connectDatabase(url: string, onError: (error: Error) => void): Database {
  // The adapter writes timestamps without a zone, so the session must be in UTC.
  const pool = {
    connectionString: withSettings(url, { TimeZone: 'UTC' }),
    connectionTimeoutMillis: 30_000,
    keepAlive: true,
    keepAliveInitialDelayMillis: 10_000,
  };
  return new PrismaClient({
    adapter: new PrismaPg(pool, { onPoolError: onError, onConnectionError: onError }),
    // Prisma's five seconds are too few for a large import.
    transactionOptions: { maxWait: 30_000, timeout: 300_000 },
  });
}

/** Makes other transactions that lock the same name wait for this one. */
export async function lockName(transaction: Transaction, name: string): Promise<void> {
  await transaction.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}

/** Prisma carries a DATE as midnight UTC. */
export const toDateColumn = (date: CivilDate): Date => new Date(date * DAY_MS);
export const fromDateColumn = (date: Date): CivilDate => (date.getTime() / DAY_MS) as CivilDate;

/** PostgreSQL raises an error on a malformed UUID, where a user's id should just match nothing. */
export function validIds(ids: readonly string[]): string[] {
  return ids.filter((id) => /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(id));
}

export function fingerprintOf(content: unknown): string {
  return hash('sha256', JSON.stringify(content));
}

/** A version 7 UUID for the row `number` of one statement. Ids that rise are far quicker to index than random ones. */
export function risingId(number: Prisma.Sql): Prisma.Sql {
  const [, , , variant, tail] = randomUUID().split('-');
  const prefix = `${Date.now().toString(16).padStart(12, '0')}7${tail.slice(0, 3)}${variant}${tail.slice(3, 7)}`;
  return Prisma.sql`(${prefix}::text || lpad(to_hex(${number}), 8, '0'))::uuid`;
}
