import { isLesson, readLesson } from '../../course/lesson';
import { decodeLink, type Shared } from '../../course/link';
import { codeInPng, codeInSvg } from '../../figure/stamp';
import { InputError, messageOf, quote } from '../../scenario/errors';
import { readScenario } from '../../scenario/read';
import { decodeText, parseJson, refuseLargeFile } from '../../scenario/text';
import { current, open } from '../store/actions';
import { setupOf } from '../store/address';
import { resume } from '../store/storage';
import { analyse } from '../store/workers';

const LARGEST_FIGURE = 2 ** 26;
const LARGEST_CHECKPOINT = 2 ** 31;

const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());

async function sharedIn(file: File, opening: string): Promise<Shared> {
  const png = opening.startsWith('PNG', 1);
  if (png || opening.trimStart().startsWith('<')) {
    const code = file.size < LARGEST_FIGURE && (png ? codeInPng(await bytesOf(file)) : codeInSvg(await file.text()));
    if (code) return decodeLink(code);
    throw new InputError(
      'it holds no run. Only figures that Ionscope saved do, and editing or pasting one may strip it.',
    );
  }
  refuseLargeFile(file.size);
  const document = parseJson(decodeText(await bytesOf(file)));
  return isLesson(document)
    ? { lesson: readLesson(document) }
    : { scenario: readScenario(document, file.name.replace(/\.jsonc?$/i, '')) };
}

/** Opens a scenario, a lesson, a checkpoint or a saved figure, told apart by content. */
export async function openFile(file: File): Promise<void> {
  try {
    const opening = await file.slice(0, 64).text();
    if (!opening.startsWith('PK'))
      return await open(await setupOf(undefined, await sharedIn(file, opening), current().engine), { restart: true });
    if (file.size > LARGEST_CHECKPOINT) throw new InputError('it is larger than 2 GB. Resume it on the command line.');
    await resume(await analyse(async (worker) => worker.decodeCheckpoint(await bytesOf(file))));
  } catch (error) {
    throw new InputError(`${quote(file.name)}: ${messageOf(error)}`);
  }
}
