import { InputError } from '@ballast/errors';
import { isIsin } from '@ballast/ingest';
import { isBond } from '@ballast/pricing';
import { findInstrumentsByIdentifier, type InstrumentRecord } from '@ballast/store';
import { isDeepStrictEqual } from 'node:util';
import type { Services } from './services';

/** For each ISIN, the newest bond in use. Where such bonds disagree on their terms, none is chosen. */
export async function findBondsByIsin(
  { db }: Services,
  isins: readonly string[],
): Promise<(InstrumentRecord | InputError | null)[]> {
  const bonds = new Map<string, InstrumentRecord[]>(isins.filter(isIsin).map((isin) => [isin, []]));
  for (const record of await findInstrumentsByIdentifier(db, [...bonds.keys()]))
    if (isBond(record.instrument)) bonds.get(record.identifier)?.push(record);
  const termsOf = ({ instrument, currency }: InstrumentRecord) => [instrument, currency];
  return isins.map((isin) => {
    const found = bonds.get(isin) ?? [];
    if (found.every((bond) => isDeepStrictEqual(termsOf(bond), termsOf(found[0]))))
      return found.at(0) ?? null;
    const message = `Bonds with different terms have the ISIN ${isin}. Archive those that are wrong.`;
    return new InputError([{ code: 'CONFLICT', message }]);
  });
}
