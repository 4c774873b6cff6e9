import { connectDatabase, migrate, startEmbeddedPostgres } from '@ballast/store';
import { cpSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../run-tool';
import { scratchFolder } from '../testing/fixtures';

const scratch = scratchFolder();
const folder = join(scratch.dir, 'migrations');
const extra = join(folder, '99999999999999_extra');
let postgres;

function writeExtra(sql) {
  mkdirSync(extra, { recursive: true });
  writeFileSync(join(extra, 'migration.sql'), sql);
}

beforeAll(async () => {
  cpSync(join(ROOT, 'prisma', 'migrations'), folder, { recursive: true });
  postgres = await startEmbeddedPostgres(join(scratch.dir, 'data'));
});

afterAll(async () => {
  await postgres.stop();
  scratch.remove();
});

it('migrates once from several processes, undoes a failure, and refuses an edited or unknown migration', async () => {
  await Promise.all([1, 2, 3].map(() => migrate(postgres.url, folder)));

  writeExtra('CREATE TABLE extra (); SELECT 1 / 0;');
  await expect(migrate(postgres.url, folder)).rejects.toThrow('division by zero');
  writeExtra('CREATE TABLE extra ();');
  await migrate(postgres.url, folder);

  writeExtra('CREATE TABLE extra (edited int);');
  await expect(migrate(postgres.url, folder)).rejects.toThrow('was edited');
  rmSync(extra, { recursive: true });
  await expect(migrate(postgres.url, folder)).rejects.toThrow('later release');
});

it("works in UTC and keeps the URL's own options", async () => {
  const options = encodeURIComponent('-c TimeZone=Asia/Kolkata -c work_mem=7MB');
  const db = connectDatabase(`${postgres.url}&options=${options}`, () => undefined);
  const settings =
    await db.$queryRaw`SELECT current_setting('TimeZone') AS zone, current_setting('work_mem') AS memory`;
  await db.$disconnect();
  expect(settings).toEqual([{ zone: 'UTC', memory: '7MB' }]);
});
