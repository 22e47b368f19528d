// A saved figure carries the code of its link: in a PNG as a text chunk, in an SVG as metadata.
import { strFromU8, strToU8 } from 'fflate';

const KEYWORD = 'ionscope';
/** The signature and the header chunk. */
const PNG_HEAD = 33;

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}

const word = (value: number): number[] => [24, 16, 8, 0].map((shift) => (value >>> shift) & 255);

function chunk(type: string, data: Iterable<number>): Uint8Array {
  const body = Uint8Array.from([...strToU8(type), ...data]);
  return Uint8Array.from([...word(body.length - 4), ...body, ...word(crc32(body))]);
}

export function stampPng(png: Uint8Array, code: string, dotsPerInch: number): Uint8Array[] {
  const perMetre = word(Math.round(dotsPerInch / 0.0254));
  return [
    png.subarray(0, PNG_HEAD),
    chunk('pHYs', [...perMetre, ...perMetre, 1]),
    chunk('tEXt', strToU8(`${KEYWORD}\0${code}`)),
    png.subarray(PNG_HEAD),
  ];
}

export function codeInPng(png: Uint8Array): string | undefined {
  const view = new DataView(png.buffer, png.byteOffset, png.byteLength);
  const opening = `tEXt${KEYWORD}\0`;
  for (let at = 8; at + 12 <= png.length; at += 12 + view.getUint32(at)) {
    const start = at + 4 + opening.length;
    if (strFromU8(png.subarray(at + 4, start), true) === opening)
      return strFromU8(png.subarray(start, at + 8 + view.getUint32(at)), true);
  }
  return undefined;
}

export const svgStamp = (code: string): string => `<run xmlns="urn:${KEYWORD}">${code}</run>`;

/** Editors may give the element a prefix. */
export function codeInSvg(text: string): string | undefined {
  return text.includes(`urn:${KEYWORD}`) ? /<(?:\w{1,20}:)?run\b[^<>]{0,200}>\s*([\w-]+)/.exec(text)?.[1] : undefined;
}
