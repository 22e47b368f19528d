import { type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { InputError, quote } from './errors';
import { LIMITS } from './limits';

const lineAt = (text: string, offset: number): number => text.slice(0, offset).split(/\r\n?|\n/).length;

export function refuseLargeFile(bytes: number): void {
  if (bytes > LIMITS.fileBytes) throw new InputError('The scenario is larger than the limit of 1 MB.');
}

/** Decodes UTF-8 or UTF-16, which JSON's ASCII opening gives away even without a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  refuseLargeFile(bytes.length);
  const [first, second] = bytes;
  const little = (first === 0xff && second === 0xfe) || (first > 0 && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && second > 0);
  const encoding = little ? 'utf-16le' : big ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    const line = lineAt(text, text.indexOf('\ufffd'));
    throw new InputError(`Line ${line} is neither UTF-8 nor UTF-16 text. Save the file as UTF-8.`);
  }
}

function valueAt(node: Node, text: string): unknown {
  if (node.type === 'array') return node.children?.map((child) => valueAt(child, text));
  if (node.type !== 'object') return node.value;
  const entries = new Map<string, unknown>();
  for (const property of node.children ?? []) {
    const [key, value] = property.children ?? [];
    if (entries.has(key.value)) {
      throw new InputError(`Line ${lineAt(text, key.offset)}: the key ${quote(key.value)} is given twice.`);
    }
    entries.set(key.value, valueAt(value, text));
  }
  return Object.fromEntries(entries);
}

/** What is inside a Markdown fence, on the same line numbers. */
function unfenced(text: string): string {
  const fence = /^\s*[{[/]/.test(text) ? null : /^[ \t]*(```|~~~)[^\n{]*([\s\S]*?)\1/m.exec(text);
  return fence ? '\n'.repeat(lineAt(text, fence.index) - 1) + fence[2] : text;
}

/** JSON with comments and trailing commas, perhaps in a Markdown fence or typed in full-width characters. */
export function parseJson(source: string): unknown {
  refuseLargeFile(source.length);
  const text = unfenced(source.replace(/^\ufeff+/, ''));
  try {
    return parseExactly(text);
  } catch (error) {
    // Only then, so that such characters stay as they are in the names of a sound file.
    const narrow = text.replace(/[\uff01-\uff5e\u3000]/g, (letter) => letter.normalize('NFKC'));
    if (narrow === text) throw error;
    return parseExactly(narrow);
  }
}

function parseExactly(text: string): unknown {
  const errors: ParseError[] = [];
  try {
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    if (tree && errors.length === 0) return valueAt(tree, text);
  } catch (error) {
    throw error instanceof RangeError ? new InputError('The brackets are nested too deeply.') : error;
  }
  if (!text.trim()) throw new InputError('The file is empty.');
  const { error, offset, length } = errors[0];
  const cause = printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&');
  const place = length ? `at ${quote(text.slice(offset, offset + length))}` : 'at the end';
  throw new InputError(`Line ${lineAt(text, offset)}: ${cause.toLowerCase()} ${place}.`);
}
