// Invented bonds, in the layouts of real publishers.
import { formatDate, parseDate } from '@ballast/dates';
import { isCusip, isIsin } from './bonds/identifiers';
import { readHoldings } from './holdings';
import { file, preview, read, workbook } from './testing/files';

const SKIP = { skipUnsupported: true };

describe('holdings', () => {
  const ETF = [
    'Example Treasury ETF',
    'Fund Holdings as of,"Mar 12, 2024"',
    '\u00a0',
    'Name,Sector,Asset Class,Market Value,Par Value,CUSIP,Price,Coupon (%),Maturity',
    '"EXAMPLE NOTE","Treasury","Fixed Income","1,234.50","1,250.00","12345674","98.76","2.88","Feb 01, 2046"',
    '"EXAMPLE BOND","Treasury","Fixed Income","990.00","1,000.00","TEST00001","99.00","4.00","15/Aug/2034"',
    '"USD CASH","Cash and/or Derivatives","Cash","(75.25)","(75.25)","-","100.00","0.00","-"',
    '"SWEEP FUND","Cash and/or Derivatives","Money Market","40.00","40.00","SWEEP0001","1.00","5.31","Dec 31, 2049"',
    '"EXAMPLE TIPS","Treasury","Fixed Income","500.00","500.00","TEST00002","100.00","0.13","Jan 15, 2030"',
    '\u00a0',
    '"Holdings are subject to change, and are not advice."',
  ].join('\n');

  it("reads an ETF's bonds and cash, and lists what it cannot price", () => {
    const { kind, lines, listed, content, report } = read(file(ETF), SKIP);
    expect([kind, ...lines]).toEqual([
      'HOLDINGS',
      '012345674 FIXED_RATE 0.0288 2046-02-01 1250 98.76',
      'TEST00001 FIXED_RATE 0.04 2034-08-15 1000 99',
      'USD CASH CASH -75.25',
      'SWEEP0001 CASH 40',
    ]);
    expect(listed).toEqual(['TEST00002']);
    expect(formatDate(content.book.heldOn)).toBe('2024-03-12');
    expect(report.findings).toMatchObject([
      { kind: 'UNIT_DOUBT', line: 5 },
      { kind: 'CHECK_DIGIT', line: 6 },
    ]);
    expect(() => read(file(ETF))).toRefuse({ code: 'UNSUPPORTED_ROW', line: 9, column: 'Name' });
  });

  it('leaves the result of a literal reading alone, but warns of a linker in it', () => {
    const { holdings, heldOn, warnings } = readHoldings(file(ETF), { convention: 'ICMA', ...SKIP });
    expect([heldOn, ...holdings.map(({ identifier }) => identifier)]).toEqual([
      undefined,
      '12345674',
      'TEST00001',
      'SWEEP0001',
      'TEST00002',
    ]);
    expect(warnings).toContainEqual(expect.stringMatching(/plain bonds \(1, the first being line 9/));
  });

  describe('of an Indian fund', () => {
    const scheme = [
      ['Example Gilt Fund'],
      ['Portfolio as on 31 July 2024'],
      [],
      [
        'Name of the Instrument',
        'ISIN',
        'Industry / Rating',
        'Quantity',
        'Market/Fair Value\n(Rs. in Lakhs)',
        '% to Net Assets',
      ],
      ['Debt Instruments'],
      ['(a) Listed'],
      ['7.18% GS 2033', 'IN0000000011', 'SOV', 500_000, 507.5, 50],
      ['7.5% Example Finance (15/03/2029)', 'INE000000012', 'AAA', 300, 299.1, 30],
      ['91 Days Tbill (MD 19/09/2024)', 'IN0000000013', 'SOV', 100_000, 99.1, 10],
      ['Sub Total', null, null, null, 905.7, 90],
      ['(b) Unlisted', null, null, null, 'NIL', 'NIL'],
      ['TREPS', null, null, null, 100.15, 10],
      ['Net Receivables / (Payables)', null, null, null, -1.15, 0],
      ['GRAND TOTAL', null, null, null, 1004.7, 100],
      ['NAV at the end of the month', null, null, 51.25],
    ].map((row) => [null, ...row]);
    const bytes = workbook({ Index: [['Schemes']], Gilt: scheme, Liquid: scheme });
    const missingTerms = [
      { identifier: 'IN0000000011', maturity: parseDate('2033-08-14') },
      { identifier: 'INE000000012', facePerUnit: 100_000 },
    ];
    const EXPECTED = [
      'IN0000000011 FIXED_RATE 0.0718 2033-08-14 50000000',
      'INE000000012 FIXED_RATE 0.075 2029-03-15 30000000',
      'IN0000000013 BILL 2024-09-19 10000000',
      'TREPS CASH 10015000',
      'Net Receivables / (Payables) CASH -115000',
    ];

    it('asks for the sheet, the size of a unit and the maturity', () => {
      expect(preview(file(bytes), SKIP).questions).toMatchObject([
        { option: 'sheet', choices: ['Gilt', 'Liquid'] },
        { option: 'facePerUnit', column: 'Quantity' },
      ]);
      expect(preview(file(bytes, { sheet: 'gilt', facePerUnit: 100 })).questions).toMatchObject([
        { option: 'missingTerms', line: 7, message: expect.stringContaining('maturity of IN0000000011') },
        { option: 'missingTerms', line: 8, message: expect.stringContaining('own facePerUnit') },
      ]);
    });

    it('reads it with those answers, or with a file of terms', () => {
      const options = { sheet: 'Gilt', facePerUnit: 100 };
      expect(read(file(bytes, { ...options, missingTerms })).lines).toEqual(EXPECTED);
      const terms = file('ISIN,Coupon,Maturity\nIN0000000011,7.18,14-Aug-2033');
      expect(read([file(bytes, { ...options, missingTerms: missingTerms.slice(1) }), terms]).lines).toEqual(
        EXPECTED,
      );
    });
  });

  it('reads numbers typed by hand', () => {
    const content =
      'id,coupon,maturity,face,price\nA,8 1/4,15th May 2032,"1,00,00,000",99-16+\nB,8.24%,2032-05-15,"(5,000)",101-082\nC,4⅛,2032-05-15,1,99 1/2';
    expect(read(file(content)).lines).toEqual([
      'A FIXED_RATE 0.0825 2032-05-15 10000000 99.515625',
      'B FIXED_RATE 0.0824 2032-05-15 -5000 101.2578125',
      'C FIXED_RATE 0.04125 2032-05-15 1 99.5',
    ]);
  });

  it('takes lakh from a heading, and asks when only the title says it', () => {
    const book = (heading) => `Amounts in lakh\nid,coupon,maturity,${heading}\nA,7,2032-05-15,1.15`;
    expect(read(file(book('Face (Rs crore)'))).content.book.holdings[0].quantity).toBe('11500000');
    expect(() => read(file(book('Face')))).toRefuse({
      field: ['files', '0', 'amountUnit'],
      line: 3,
      column: 'Face',
    });
    expect(read(file(book('Face'), { amountUnit: 'LAKH' })).content.book.holdings[0].quantity).toBe('115000');
  });

  it('refuses a later section in another unit', () => {
    const content =
      'id,coupon,maturity,face\nA,7,2032-05-15,100\nid,coupon,maturity,face (crore)\nB,7,2032-05-15,1';
    expect(() => read(file(content))).toRefuse({ line: 3, message: /another unit/ });
  });

  it('reads sukuk, cash and the funds that have stored prices', () => {
    const content =
      'id,type,structure,profit rate,maturity,quantity\nS1,Sukuk,Ijarah,4,2030-06-15,100\nS2,Sukuk Wakalah,,4,2030-06-15,100\nS3,Sukuk,,4,2030-06-15,100\nF1,Fund,,,,12.5\nF2,Fund,,,,1\nC,Cash,,,,7\nM,CMBS,,2,2050-01-15,1';
    const priceSeries = [
      { id: 'nav', name: 'F1', currency: 'USD' },
      { id: 'other', name: 'F2', currency: 'EUR' },
    ];
    const {
      lines,
      listed,
      content: { book },
    } = read(file(content), { ...SKIP, priceSeries });
    expect(lines).toEqual([
      'S1 SUKUK IJARAH 0.04 2030-06-15 100',
      'S2 SUKUK WAKALA 0.04 2030-06-15 100',
      'F1 FUND 12.5',
      'C CASH 7',
    ]);
    expect(listed).toEqual(['S3', 'F2', 'M']);
    expect(book.holdings).toMatchObject([
      { shariahCompliant: true, instrument: { distributions: 'FIXED' } },
      { instrument: { distributions: 'EXPECTED' } },
      { instrument: { priceSeriesId: 'nav' } },
      {},
    ]);
  });

  it("follows the user's choice of columns", () => {
    const columns = [
      { column: 'ref', role: 'IDENTIFIER' },
      { column: 'Ends', role: 'MATURITY' },
      { column: 'Held', role: 'QUANTITY' },
    ];
    expect(read(file('Ref,Coupon,Ends,Face,Held\nA,2,2032-05-15,100,7', { columns })).lines).toEqual([
      'A FIXED_RATE 0.02 2032-05-15 7',
    ]);
  });

  it.each(['B;2;2032-05-15;5', 'US0000000001'])('does not take the row %j for a heading', (row) => {
    expect(() => read(file(`id,coupon,maturity,face\nA,2,2032-05-15,1\n${row}\nC,2,2032-05-15,1`))).toRefuse({
      line: 3,
    });
  });
});

describe('terms and prices', () => {
  const FBIL = file(
    [
      'Example Benchmarks',
      'Valuation for 18-Aug-2023',
      '',
      'ISIN,Description,Coupon,Maturity(dd-mmm-yyyy),Price(Rs),YTM% p.a. (Semi-Annual)',
      'IN0000000011,07.18 GS 2033,7.18,14-Aug-2033,99.75,7.21',
      '',
      'State Development Loans',
      'Description,ISIN,Maturity,Coupon,YTM,Price',
      '07.45 XX SDL 2030,IN0000000021,09-Mar-2030,7.45,7.4,100.25',
    ].join('\n'),
  );
  const GILTS = file(
    [
      'Gilt Name,Close of Business Date,ISIN,Type,Coupon,Maturity,Clean Price,Dirty Price',
      'Example Bill,02/01/2024,GB0000000011,Bills,N/A,25/03/2024,98.8,98.8',
      '4¼% Example 2032,02/01/2024,GB0000000012,Conventional,4.25,07/06/2032,104.5,104.8',
      'Example Strip 4.25% 2032,02/01/2024,GB0000000013,Strips,N/A,07/06/2032,N/A,N/A',
      'Example 2031,02/01/2024,GB0000000014,Index-linked,0.125,10/08/2031,101,130',
    ].join('\n'),
  );

  it('reads a second section whose columns are in another order', () => {
    expect(read(FBIL)).toMatchObject({
      kind: 'INSTRUMENTS',
      lines: ['IN0000000011 FIXED_RATE 0.0718 2033-08-14', 'IN0000000021 FIXED_RATE 0.0745 2030-03-09'],
    });
    expect(read(FBIL, { kind: 'BOND_PRICES' }).lines).toEqual([
      'IN0000000011 2023-08-18 99.75',
      'IN0000000021 2023-08-18 100.25',
    ]);
  });

  it("passes over a note that lies only under a second section's own columns", () => {
    const text = [
      'id,coupon,maturity,face',
      'A,5,2030-05-15,100',
      'id,coupon,maturity,face,note,yield',
      'B,5,2031-05-15,200,x,4.1',
      ',,,,Average,4.1',
    ].join('\n');
    const { holdings } = readHoldings(file(text), { convention: 'ICMA', currency: 'USD' });
    expect(holdings.map(({ identifier, quantity }) => `${identifier} ${quantity}`)).toEqual([
      'A 100',
      'B 200',
    ]);
  });

  it('reads gilts, bills and strips, and lists linkers', () => {
    expect(read(GILTS, SKIP)).toMatchObject({
      lines: [
        'GB0000000011 BILL 2024-03-25',
        'GB0000000012 FIXED_RATE 0.0425 2032-06-07',
        'GB0000000013 BILL 2032-06-07',
      ],
      listed: ['GB0000000014'],
    });
    expect(read(GILTS, { kind: 'BOND_PRICES' }).lines).toEqual([
      'GB0000000011 2024-01-02 98.8',
      'GB0000000012 2024-01-02 104.5',
      'GB0000000014 2024-01-02 101',
    ]);
  });

  it('keeps the first issue of a reopened bond', () => {
    const row = (dated, first) =>
      `"TEST00001","Note","2030-02-15T00:00:00","3.125000","${dated}T00:00:00","${first}T00:00:00","Note"`;
    const header =
      '#TYPE Example\n"cusip","securityType","maturityDate","interestRate","datedDate","firstInterestPaymentDate","type"';
    const { content } = read(
      file([header, row('2020-08-15', '2021-02-15'), row('2020-02-15', '2020-08-15')].join('\n')),
    );
    expect(content.bonds.map(({ instrument }) => formatDate(instrument.accrualStart))).toEqual([
      '2020-02-15',
    ]);
  });
});

it('checks ISINs and CUSIPs', () => {
  // Apple's shares, a Treasury Corporation of Victoria bond, and the US Treasury's 3-year note of August 2022.
  expect(['US0378331005', 'AU0000XVGZA3', 'US0378331006', 'AU0000XVGZB3'].map(isIsin)).toEqual([
    true,
    true,
    false,
    false,
  ]);
  expect(['037833100', '91282CFE6', '037833101', '91282CEF6'].map(isCusip)).toEqual([
    true,
    true,
    false,
    false,
  ]);
});
