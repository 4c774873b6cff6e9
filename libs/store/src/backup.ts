// A backup is lines of JSON: a header, then each table's name followed by its rows, then a count. It suits any PostgreSQL version.
import { refuse } from '@ballast/errors';
import { Client, escapeIdentifier } from 'pg';
import { connectDatabase, withSettings } from './database';
import { appliedMigrations, applyMigrations, migrate, type AppliedMigration } from './migrate';
import { enqueueLimitChecks } from './queue';

interface Header {
  readonly format: string;
  readonly migrations: readonly AppliedMigration[];
}

/** A string is a row, as PostgreSQL writes a record. */
type Line = Header | { readonly table: string } | string | { readonly rowCount: number };

const FORMAT = 'ballast-backup-1';
/** The ledger travels in the header, and the blocks of an active run are computed again. */
const LEFT_OUT = ['_prisma_migrations', 'RunStage', 'RunBlock'];
const BATCH = { rows: 2000, characters: 2 ** 24 };

async function connect(url: string): Promise<Client> {
  // These settings make the text of a row the same on every server.
  const connectionString = withSettings(url, { TimeZone: 'UTC', DateStyle: 'ISO', extra_float_digits: '3' });
  const client = new Client({ connectionString, connectionTimeoutMillis: 30_000 });
  client.on('error', () => undefined); // The query in hand fails with it too.
  await client.connect();
  return client;
}

async function tablesOf(client: Client): Promise<string[]> {
  const { rows } = await client.query<{ name: string }>(
    'SELECT tablename AS name FROM pg_tables WHERE schemaname = current_schema() ORDER BY 1',
  );
  return rows.map(({ name }) => name).filter((name) => !LEFT_OUT.includes(name));
}

/** JSON leaves Unicode's own line breaks as they are, and some readers of lines split at them. */
const line = (content: Line): string =>
  `${JSON.stringify(content).replace(/[\u2028\u2029]/g, (mark) => `\\u${mark.charCodeAt(0).toString(16)}`)}\n`;

/** Everything, as of one instant, while the servers go on working. */
export async function* backupLines(url: string): AsyncGenerator<string> {
  const client = await connect(url);
  try {
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const tables = await tablesOf(client);
    if (!tables.includes('Portfolio')) refuse('NOT_FOUND', 'That database holds no Ballast data.');
    yield line({ format: FORMAT, migrations: await appliedMigrations(client) });
    let rowCount = 0;
    for (const table of tables) {
      yield line({ table });
      await client.query(
        `DECLARE rows CURSOR FOR SELECT (whole.*)::text AS text FROM ${escapeIdentifier(table)} whole`,
      );
      // A run's result may be megabytes.
      const fetch = () =>
        client.query<{ text: string }>(`FETCH ${table === 'Run' ? 20 : BATCH.rows} FROM rows`);
      for (let { rows } = await fetch(); rows.length > 0; { rows } = await fetch()) {
        rowCount += rows.length;
        yield rows.map(({ text }) => line(text)).join('');
      }
      await client.query('CLOSE rows');
    }
    yield line({ rowCount });
  } finally {
    await client.end();
  }
}

const notABackup = (): never =>
  refuse('INVALID_FILE', 'The file is not a whole Ballast backup. Nothing was restored.');

function parse(text: string): Line {
  try {
    return (JSON.parse(text) as Line | null) ?? notABackup();
  } catch {
    return notABackup();
  }
}

/** Fills an empty database, all or nothing, and then brings it up to this release. Returns the number of rows. */
export async function restoreLines(
  url: string,
  migrationsDirectory: string,
  lines: AsyncIterable<string>,
): Promise<number> {
  const client = await connect(url);
  let rowCount: number;
  try {
    const rest = lines[Symbol.asyncIterator]();
    const header = parse(String((await rest.next()).value)) as Partial<Header>;
    if (header.format !== FORMAT || !Array.isArray(header.migrations)) notABackup();
    await requireEmpty(client);
    await applyMigrations(client, migrationsDirectory, header.migrations);
    await client.query('BEGIN');
    rowCount = await withoutForeignKeys(client, () =>
      insertRows(client, { [Symbol.asyncIterator]: () => rest }),
    );
    await advanceSequences(client);
    await client.query('COMMIT');

    await migrate(url, migrationsDirectory);
    // The queue is not in a backup, so a check that was waiting would never report its breach.
    const db = connectDatabase(url, () => undefined);
    await enqueueLimitChecks(db).finally(() => db.$disconnect());
  } finally {
    await client.end();
  }
  return rowCount;
}

async function requireEmpty(client: Client): Promise<void> {
  for (const table of await tablesOf(client)) {
    if ((await client.query(`SELECT FROM ${escapeIdentifier(table)} LIMIT 1`)).rowCount)
      refuse(
        'CONFLICT',
        `The database already has data, in ${table}. Restore into an empty database, or a new --data-dir.`,
      );
  }
}

/** Some tables refer to each other, so no order of rows would do. Adding the keys back checks every row. */
async function withoutForeignKeys<T>(client: Client, work: () => Promise<T>): Promise<T> {
  const { rows: keys } = await client.query<{ alter: string; name: string; definition: string }>(`
    SELECT 'ALTER TABLE ' || conrelid::regclass AS alter, quote_ident(conname) AS name, pg_get_constraintdef(oid) AS definition
    FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`);
  for (const { alter, name } of keys) await client.query(`${alter} DROP CONSTRAINT ${name}`);
  const result = await work();
  for (const { alter, name, definition } of keys)
    await client.query(`${alter} ADD CONSTRAINT ${name} ${definition}`);
  return result;
}

async function insertRows(client: Client, lines: AsyncIterable<string>): Promise<number> {
  const tables = await tablesOf(client);
  let [table, count, characters] = ['', 0, 0];
  let stated: number | undefined;
  const batch: string[] = [];
  const flush = async () => {
    if (batch.length === 0) return;
    const name = tables.includes(table) ? escapeIdentifier(table) : notABackup();
    count += batch.length;
    characters = 0;
    await client.query(`INSERT INTO ${name} SELECT * FROM unnest($1::${name}[])`, [batch.splice(0)]);
  };
  for await (const text of lines) {
    const line = parse(text);
    if (typeof line === 'string') {
      characters += line.length;
      if (batch.push(line) >= BATCH.rows || characters >= BATCH.characters) await flush();
      continue;
    }
    await flush();
    if ('table' in line) table = line.table;
    if ('rowCount' in line) stated = line.rowCount;
  }
  return stated === count && batch.length === 0 ? count : notABackup();
}

async function advanceSequences(client: Client): Promise<void> {
  const { rows } = await client.query<{ statement: string }>(`
    SELECT format('SELECT setval(%L, max(%I)) FROM %I', pg_get_serial_sequence(quote_ident(table_name), column_name), column_name, table_name) AS statement
    FROM information_schema.columns WHERE table_schema = current_schema() AND column_default LIKE 'nextval%'`);
  for (const { statement } of rows) await client.query(statement);
}
