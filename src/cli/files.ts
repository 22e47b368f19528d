import { closeSync, existsSync, fsyncSync, openSync, readSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError, messageOf, suggestion } from '../scenario/errors';
import { LIMITS } from '../scenario/limits';
import { PRESETS, preset } from '../scenario/presets';
import { readScenarioFile } from '../scenario/read';
import type { Scenario } from '../scenario/types';

/** Reads one byte past the limit at most, so that an endless file is refused too. */
function readBounded(path: string): Uint8Array {
  const bytes = new Uint8Array(LIMITS.fileBytes + 1);
  const file = openSync(path, 'r');
  try {
    let length = 0;
    for (let read = 1; read && length < bytes.length; length += read)
      read = readSync(file, bytes, length, bytes.length - length, null);
    return bytes.subarray(0, length);
  } finally {
    closeSync(file);
  }
}

export function loadScenario(source: string): Scenario {
  try {
    return readScenarioFile(readBounded(source), basename(source));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    // A folder of results is often named after its preset.
    if ((code === 'ENOENT' || code === 'EISDIR') && PRESETS.has(source.toLowerCase())) return preset(source);
    if (existsSync(source))
      throw new InputError(`${source}: ${code === 'EISDIR' ? 'is a folder, not a file.' : messageOf(error)}`);
    throw new InputError(
      `${source} is neither a file nor a preset; ${suggestion(source, [...PRESETS.keys()], 'preset')}.`,
    );
  }
}

/** Writes every file beside its old self, and replaces them only when all are on the disk. */
export function replaceFiles(folder: string, files: Record<string, Iterable<Uint8Array>>): void {
  const draft = (name: string): string => join(folder, `.${name}.partial`);
  const names = Object.keys(files);
  try {
    for (const name of names) {
      const file = openSync(draft(name), 'w');
      try {
        for (const part of files[name]) writeFileSync(file, part);
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
    }
    for (const name of names) renameSync(draft(name), join(folder, name));
  } catch (cause) {
    for (const name of names) rmSync(draft(name), { force: true });
    const full = ['ENOSPC', 'EDQUOT'].includes((cause as NodeJS.ErrnoException).code ?? '');
    const why = full ? 'the disk is full' : messageOf(cause);
    throw new Error(
      `Results could not be written to ${folder}: ${why}. Files already there are whole; carry on with --resume.`,
      { cause },
    );
  }
}
