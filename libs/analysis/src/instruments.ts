import { checkMarketNeeds, marketIdsOf, type ListedSecurity } from '@ballast/engine';
import { atField, refuse } from '@ballast/errors';
import { checkInstrument, hasFixedPayments, isBond, type Security } from '@ballast/pricing';
import { findInstruments, findMarketData, saveInstruments, type InstrumentRecord } from '@ballast/store';
import { checkCurrency, checkName } from './checks';
import type { Services } from './services';

export interface InstrumentRequest extends Security {
  readonly identifier: string;
  readonly name?: string;
  readonly shariahCompliant?: boolean;
}

/** A stored instrument or a new one. Exactly one is given. */
export interface SecurityReference {
  readonly instrumentId?: string;
  readonly instrument?: InstrumentRequest;
}

const WITHOUT_CURVE = ['CASH', 'EQUITY', 'FUND'];

function checkedSecurity(request: InstrumentRequest): ListedSecurity {
  const { instrument, identifier, currency, curveId, spreadCurveId } = request;
  const { name = identifier, shariahCompliant = instrument.kind === 'SUKUK' } = request;
  checkName(identifier, 'identifier');
  checkName(name, 'name');
  checkCurrency(currency);
  atField('terms', () => checkInstrument(instrument));
  if (
    WITHOUT_CURVE.includes(instrument.kind)
      ? curveId !== undefined
      : curveId === undefined && !hasFixedPayments(instrument)
  ) {
    refuse(
      'INVALID_VALUE',
      `${instrument.kind} ${curveId === undefined ? 'needs a' : 'takes no'} curveId.`,
      'curveId',
    );
  }
  if (spreadCurveId !== undefined && !isBond(instrument))
    refuse('INVALID_VALUE', 'Only a bond has a spread curve.', 'spreadCurveId');
  return { instrument, identifier, name, currency, curveId, spreadCurveId, shariahCompliant };
}

/** Looks up and checks many instruments in two statements. `pathOf` gives the field of each. */
export async function resolveSecurities(
  { db }: Services,
  references: readonly SecurityReference[],
  pathOf: (index: number) => string[],
): Promise<ListedSecurity[]> {
  const at = <T>(path: string[], work: () => T): T =>
    path.length === 0 ? work() : atField(path[0], () => at(path.slice(1), work));
  const found = await findInstruments(db, [
    ...new Set(references.flatMap(({ instrumentId }) => instrumentId ?? [])),
  ]);
  const stored = new Map(found.map(({ id, ...security }) => [id, security]));
  const securities = references.map(({ instrumentId, instrument }, i) =>
    at(pathOf(i), () => {
      if (instrument && instrumentId === undefined)
        return atField('instrument', () => checkedSecurity(instrument));
      if (instrument || instrumentId === undefined)
        refuse('INVALID_VALUE', 'Give either instrumentId or instrument.');
      return (
        stored.get(instrumentId) ??
        refuse('NOT_FOUND', `No instrument has the id "${instrumentId}".`, 'instrumentId')
      );
    }),
  );
  const market = new Map(
    (await findMarketData(db, marketIdsOf({ holdings: securities, fxSeriesIds: [] }))).map((record) => [
      record.id,
      record,
    ]),
  );
  securities.forEach((security, i) =>
    at([...pathOf(i), 'instrument'], () => checkMarketNeeds(security, (id) => market.get(id))),
  );
  return securities;
}

export async function createInstrument(
  services: Services,
  instrument: InstrumentRequest,
): Promise<InstrumentRecord> {
  const [security] = await resolveSecurities(services, [{ instrument }], () => []);
  return (await saveInstruments(services.db, [security])).instruments[0];
}
