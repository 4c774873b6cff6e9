import { refuse, rethrowWith } from '@ballast/errors';
import { checkFileSize, type SourceFile } from '@ballast/ingest';
import type { Command } from 'commander';
import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { kebabCase } from './flags';
import { fileOptionFlags, fileOptionsIn, optionKey, type FileFlag } from './import/file-flags';

const READ_FAULTS: Partial<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** Adds --curve-date-order and its like. */
export function addFileOptions(command: Command, flag: FileFlag): void {
  for (const option of fileOptionFlags(flag)) command.addOption(option.helpGroup('If a file is ambiguous:'));
}

/** A file that is too large is refused before it is read. */
export async function readBytes(path: string, ...field: string[]): Promise<Buffer> {
  const unreadable = ({ code = '', message }: NodeJS.ErrnoException) =>
    refuse('INVALID_FILE', `Cannot read ${path}: ${READ_FAULTS[code] ?? message}.`, ...field);
  checkFileSize(basename(path), (await stat(path).catch(unreadable)).size);
  return readFile(path).catch(unreadable);
}

/** Gives `read` the file that `flag` names. A problem with one of its options points to that option's flag. */
export async function readSourceFile<T>(
  options: Record<string, unknown>,
  flag: FileFlag,
  read: (file: SourceFile) => Promise<T>,
): Promise<T> {
  const path = String(options[flag]);
  const bytes = await readBytes(path, flag);
  try {
    return await read({ ...fileOptionsIn(options, flag), name: basename(path), bytes });
  } catch (error) {
    return rethrowWith(error, (problem) => ({
      ...problem,
      field: problem.field && [optionKey(problem.field[0], flag)],
    }));
  }
}

/** Starts each message with the flag at fault. */
export function nameFlags(error: unknown): never {
  return rethrowWith(error, (problem) => {
    const field = problem.field?.at(-1);
    return field === undefined
      ? problem
      : { ...problem, message: `--${kebabCase(field)}: ${problem.message}` };
  });
}

/** For a promise's `catch`: blames a flag for the problems of a field that has another name. */
export function asFlag(field: string, flag: string): (error: unknown) => never {
  return (error) => {
    return rethrowWith(error, (problem) =>
      problem.field?.at(-1) === field ? { ...problem, field: [flag] } : problem,
    );
  };
}
