// What imports of bonds read and write in bulk.
import type { ListedSecurity } from '@ballast/engine';
import type { Database } from './database';
import { insertInstruments, instrumentRow, type InstrumentRecord } from './instruments';
import { actingTeam } from './teams';

/** Stores all or none, in the order given. The same content always gets the same id. `added` counts those that are new to the caller's team. */
export function saveInstruments(
  db: Database,
  securities: readonly ListedSecurity[],
): Promise<{ instruments: InstrumentRecord[]; added: number }> {
  const rows = securities.map(instrumentRow);
  const fingerprints = rows.map(({ fingerprint }) => fingerprint);
  return db.$transaction(async (transaction) => {
    const teamId = await actingTeam(transaction);
    const find = () => transaction.$queryRaw<{ id: string; fingerprint: string }[]>`
      SELECT id, fingerprint FROM "Instrument" WHERE fingerprint = ANY(${fingerprints}::text[]) ORDER BY id`;
    const before = await find();
    await insertInstruments(transaction, rows);
    const ids = new Map((await find()).map(({ id, fingerprint }) => [fingerprint, id]));
    const data = [...ids.values()].flatMap((instrumentId) =>
      teamId === null ? [] : { teamId, instrumentId },
    );
    const shared = await transaction.teamInstrument.createMany({ data, skipDuplicates: true });
    return {
      instruments: securities.map((security, i) => ({ ...security, id: ids.get(fingerprints[i]) as string })),
      added: teamId === null ? ids.size - before.length : shared.count,
    };
  });
}

/** The series that may price a fund or a share. */
export function listPriceSeries(db: Database): Promise<{ id: string; name: string; currency: string }[]> {
  return db.marketData.findMany({
    where: { role: 'PRICE', archivedAt: null },
    select: { id: true, name: true, currency: true },
  });
}
