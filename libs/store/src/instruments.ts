import { fromJson, toJson, type ListedSecurity } from '@ballast/engine';
import { fingerprintOf, risingId, validIds, type Database, type Transaction } from './database';
import { Prisma, type Instrument } from './generated/client';
import { visibleInstruments } from './scope';

export interface InstrumentRecord extends ListedSecurity {
  readonly id: string;
}

export type InstrumentColumns = Omit<Instrument, 'id' | 'fingerprint' | 'createdAt' | 'archivedAt'>;

/** What a row and a security share. The order of the keys is part of every stored fingerprint. */
function listingOf(source: InstrumentColumns | ListedSecurity): Omit<ListedSecurity, 'instrument'> {
  const { identifier, name, currency, shariahCompliant, curveId, spreadCurveId } = source;
  const curves = { curveId: curveId ?? undefined, spreadCurveId: spreadCurveId ?? undefined };
  return { identifier, name, currency, shariahCompliant, ...curves };
}

export function toSecurity(row: InstrumentColumns): ListedSecurity {
  return { ...listingOf(row), instrument: fromJson(row.terms) as ListedSecurity['instrument'] };
}

export const toInstrumentRecord = (row: Instrument): InstrumentRecord => ({ ...toSecurity(row), id: row.id });

export async function findInstruments(db: Database, ids: readonly string[]): Promise<InstrumentRecord[]> {
  const rows = await db.instrument.findMany({
    where: { id: { in: validIds(ids) }, ...visibleInstruments(db) },
  });
  return rows.map(toInstrumentRecord);
}

export function instrumentRow(security: ListedSecurity) {
  const content = { ...listingOf(security), terms: toJson(security.instrument, true) };
  return { ...content, fingerprint: fingerprintOf(content) };
}

/** A connection keeps its plans for foreign keys. One made when the table was small would scan all of it for each row. */
const replanKeyChecks = (db: Transaction) => db.$executeRaw`DISCARD PLANS`;

/** One statement whatever the count. The fixed order keeps two imports that share bonds from deadlocking. */
export async function insertInstruments(
  db: Transaction,
  rows: ReturnType<typeof instrumentRow>[],
): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "Instrument" (id, fingerprint, identifier, name, currency, "shariahCompliant", "curveId", "spreadCurveId", terms)
    SELECT ${risingId(Prisma.sql`row_number() OVER (ORDER BY fingerprint)`)}, fingerprint, identifier, name, currency, "shariahCompliant", "curveId", "spreadCurveId", terms
    FROM json_populate_recordset(NULL::"Instrument", ${JSON.stringify(rows)}::json)
    ORDER BY fingerprint ON CONFLICT (fingerprint) DO NOTHING`;
  await replanKeyChecks(db);
}

/** Lets a team see the instruments of these portfolio versions. */
export async function shareInstruments(
  db: Transaction,
  teamId: string | null,
  versionIds: readonly string[],
): Promise<void> {
  if (teamId === null) return;
  await replanKeyChecks(db);
  await db.$executeRaw`
    INSERT INTO "TeamInstrument" ("teamId", "instrumentId")
    SELECT DISTINCT ${teamId}::uuid, "instrumentId" FROM "Position" WHERE "portfolioVersionId" = ANY(${versionIds}::uuid[])
    ORDER BY "instrumentId" ON CONFLICT DO NOTHING`;
}
