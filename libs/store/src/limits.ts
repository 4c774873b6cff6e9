import { fromJson, toJson, type LimitRule, type LimitUse } from '@ballast/engine';
import { isDeepStrictEqual } from 'node:util';
import { archiveWhere } from './archive';
import { lockName, validIds, type Database, type Transaction } from './database';
import type { Limit, LimitEvent } from './generated/client';
import { containing, idWhere, pageQuery, type ListFilter, type Page } from './paging';
import { enqueueLimitChecks } from './queue';
import { notifyWatchers } from './run-listener';
import { visiblePortfolios } from './scope';

export type LimitRecord = Omit<Limit, 'rule'> & LimitRule;

export interface LimitEventRecord extends Omit<LimitEvent, 'use'> {
  readonly use: LimitUse;
}

const toRecord = ({ rule, ...row }: Limit): LimitRecord => ({ ...(fromJson(rule) as LimitRule), ...row });
const toEvent = (row: LimitEvent): LimitEventRecord => ({ ...row, use: fromJson(row.use) as LimitUse });

export async function findLimits(db: Database, ids: readonly string[]): Promise<LimitRecord[]> {
  const where = { id: { in: validIds(ids) }, portfolio: visiblePortfolios(db) };
  return (await db.limit.findMany({ where })).map(toRecord);
}

/** Those in force, oldest first. */
export async function findLimitsOf(db: Database, portfolioIds: readonly string[]): Promise<LimitRecord[]> {
  const where = {
    portfolioId: { in: [...portfolioIds] },
    archivedAt: null,
    portfolio: visiblePortfolios(db),
  };
  return (await db.limit.findMany({ where, orderBy: { id: 'asc' } })).map(toRecord);
}

/** Oldest first. */
export async function listLimits(
  db: Database,
  page: Page,
  {
    portfolioId,
    kind,
    nameContains,
    archived,
  }: ListFilter & { portfolioId?: string; kind?: LimitRule['kind'] },
): Promise<LimitRecord[]> {
  const query = pageQuery(page, 'asc', {
    ...archiveWhere(archived),
    portfolio: visiblePortfolios(db),
    portfolioId: idWhere(portfolioId),
    name: containing(nameContains),
    rule: kind && { path: ['kind'] as string[], equals: kind },
  });
  return (await db.limit.findMany(query)).map(toRecord);
}

/** A limit is never changed. One of the same name is archived, unless it is the same. */
export function insertLimit(
  db: Database,
  portfolioId: string,
  name: string,
  given: LimitRule,
): Promise<LimitRecord> {
  const rule = toJson(given);
  return db.$transaction(async (transaction) => {
    await lockName(transaction, `limits ${portfolioId}`);
    const old = await transaction.limit.findFirst({ where: { portfolioId, name, archivedAt: null } });
    if (old && isDeepStrictEqual(old.rule, rule)) return toRecord(old);
    if (old) await transaction.limit.update({ where: { id: old.id }, data: { archivedAt: new Date() } });
    const created = await transaction.limit.create({ data: { portfolioId, name, rule } });
    await enqueueLimitChecks(transaction, portfolioId);
    return toRecord(created);
  });
}

export async function setLimitArchived(db: Database, id: string): Promise<void> {
  await db.limit.updateMany({ where: { id, archivedAt: null }, data: { archivedAt: new Date() } });
}

interface Check {
  readonly portfolioId: string;
  readonly portfolioVersion: number;
  readonly inputs: readonly { readonly marketDataId: string; readonly version: number }[];
  readonly uses: readonly { readonly limit: LimitRecord; readonly use: LimitUse }[];
}

/** A change of status is an event, and so are each new figure of a breach and a new limit that starts out of order. */
function isNews(limitId: string, use: LimitUse, last?: LimitEventRecord): boolean {
  if (use.status !== (last?.use.status ?? 'WITHIN')) return true;
  if (limitId !== last?.limitId) return use.status !== 'WITHIN';
  return use.status === 'BREACHED' && (use.asOf !== last.use.asOf || use.value !== last.use.value);
}

/** A check of data that has changed since is dropped: the change has queued another, which may already be done. */
export function recordLimitCheck(
  db: Database,
  { portfolioId, portfolioVersion, inputs, uses }: Check,
): Promise<void> {
  return db.$transaction(async (transaction) => {
    await lockName(transaction, `limits ${portfolioId}`);
    const newer =
      (await transaction.portfolioVersion.count({
        where: { portfolioId, version: { gt: portfolioVersion } },
      })) +
      (await transaction.marketData.count({
        where: { OR: inputs.map(({ marketDataId: id, version }) => ({ id, version: { gt: version } })) },
      }));
    if (newer > 0) return;
    let sequence = await lastLimitSequence(transaction, portfolioId);
    for (const { limit, use } of uses) {
      if ((await transaction.limit.count({ where: { id: limit.id, archivedAt: null } })) === 0) continue;
      const last = await transaction.limitEvent.findFirst({
        where: { portfolioId, limit: { name: limit.name } },
        orderBy: { sequence: 'desc' },
      });
      if (!isNews(limit.id, use, last ? toEvent(last) : undefined)) continue;
      await transaction.limitEvent.create({
        data: { portfolioId, sequence: ++sequence, limitId: limit.id, portfolioVersion, use: toJson(use) },
      });
      await notifyWatchers(transaction, portfolioId);
    }
  });
}

export async function limitEventsAfter(
  db: Database,
  portfolioId: string,
  sequence: number,
  take: number,
): Promise<LimitEventRecord[]> {
  const where = { portfolioId, sequence: { gt: sequence }, limit: { portfolio: visiblePortfolios(db) } };
  return (await db.limitEvent.findMany({ where, orderBy: { sequence: 'asc' }, take })).map(toEvent);
}

export async function lastLimitSequence(db: Transaction, portfolioId: string): Promise<number> {
  return (
    (await db.limitEvent.aggregate({ where: { portfolioId }, _max: { sequence: true } }))._max.sequence ?? 0
  );
}
