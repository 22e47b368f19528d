export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Stroke {
  colour: string;
  width: number;
  dash?: number[];
}

export interface Lettering {
  size: number;
  colour: string;
  /** 0 starts at the point, 0.5 centres on it, 1 ends at it. */
  align: number;
  upright?: boolean;
  bold?: boolean;
  /** Reads subscripts and superscripts. Never set for a user's text. */
  label?: boolean;
}

/** Red, green, blue and opacity of each pixel, in rows from the top. */
export interface Pixels {
  width: number;
  height: number;
  data: Uint8ClampedArray<ArrayBuffer>;
}

/** What figures are drawn with, on a canvas or as SVG. Text is placed by its vertical middle. */
export interface Painter {
  /** x and y by turns. A value that is not finite lifts the pen. */
  path(points: number[], stroke: Stroke): void;
  fill(box: Box, colour: string): void;
  dot(x: number, y: number, radius: number, colour: string): void;
  text(text: string, x: number, y: number, lettering: Lettering): void;
  image(pixels: Pixels, box: Box, smooth: boolean): void;
  clipped(box: Box, draw: () => void): void;
}

/** Paints nothing, for when only the layout is wanted. */
export const BLANK_PAINTER: Painter = { path() {}, fill() {}, dot() {}, text() {}, image() {}, clipped() {} };

export const SCRIPT_SIZE = 0.72;
export const SCRIPT_SHIFT = 0.3;
export const BASELINE = 0.35;

/** Widths of the characters from the space to the tilde, in thousandths of the size, in Helvetica and its look-alikes. */
const ASCII_WIDTHS =
  `278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556 556 556 556 556 556
278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833 722 778 667 778 722 667 611 722 667 944
667 667 611 278 278 278 469 556 333 556 556 500 556 556 278 556 556 222 222 500 222 833 556 556 556 556 333 500 278 556
500 722 500 500 500 334 260 334 584`
    .split(/\s/)
    .map(Number);
const OTHER_WIDTH = 620;

/** From a table, so that a figure has one layout in every browser and on the command line. */
export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const letter of text.replaceAll('\u00a0', ' ')) width += ASCII_WIDTHS[letter.charCodeAt(0) - 32] ?? OTHER_WIDTH;
  return (width * size) / 1000;
}

export function tracePath(
  points: number[],
  move: (x: number, y: number) => void,
  line: (x: number, y: number) => void,
): void {
  let down = false;
  for (let i = 0; i < points.length; i += 2) {
    const finite = Number.isFinite(points[i] + points[i + 1]);
    if (finite) (down ? line : move)(points[i], points[i + 1]);
    down = finite;
  }
}
