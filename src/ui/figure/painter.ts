import { runsOf } from './format';
import { FONT } from './theme';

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

/** What figures are drawn with, on a canvas or as SVG. Text is placed by its vertical middle. */
export interface Painter {
  /** x and y by turns. A value that is not finite lifts the pen. */
  path(points: number[], stroke: Stroke): void;
  fill(box: Box, colour: string): void;
  dot(x: number, y: number, radius: number, colour: string): void;
  text(text: string, x: number, y: number, lettering: Lettering): void;
  image(pixels: ImageData, box: Box, smooth: boolean): void;
  clipped(box: Box, draw: () => void): void;
}

/** Paints nothing, for when only the layout is wanted. */
export const BLANK_PAINTER: Painter = { path() {}, fill() {}, dot() {}, text() {}, image() {}, clipped() {} };

export const SCRIPT_SIZE = 0.72;
export const SCRIPT_SHIFT = 0.3;
export const BASELINE = 0.35;

export function contextOf(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = canvas.getContext('2d');
  if (!context) throw new Error('The browser could not make a picture of that size.');
  return context;
}

export function newCanvas(width: number, height: number): HTMLCanvasElement {
  return Object.assign(document.createElement('canvas'), { width, height });
}

const scratch = newCanvas(1, 1);
const ruler = contextOf(newCanvas(1, 1));
ruler.font = `100px ${FONT}`;

const widths = new Map<string, number>();

export function textWidth(text: string, size: number): number {
  if (widths.size > 2000) widths.clear();
  const width = widths.get(text) ?? ruler.measureText(text).width / 100;
  widths.set(text, width);
  return width * size;
}

/** A canvas that holds the pixels until the next call. */
export function asCanvas(pixels: ImageData): HTMLCanvasElement {
  if (scratch.width !== pixels.width || scratch.height !== pixels.height)
    Object.assign(scratch, { width: pixels.width, height: pixels.height });
  contextOf(scratch).putImageData(pixels, 0, 0);
  return scratch;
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

export function canvasPainter(context: CanvasRenderingContext2D): Painter {
  return {
    path(points, { colour, width, dash = [] }) {
      Object.assign(context, { strokeStyle: colour, lineWidth: width, lineJoin: 'round' });
      context.setLineDash(dash);
      context.beginPath();
      tracePath(
        points,
        (x, y) => context.moveTo(x, y),
        (x, y) => context.lineTo(x, y),
      );
      context.stroke();
    },
    fill({ x, y, width, height }, colour) {
      context.fillStyle = colour;
      context.fillRect(x, y, width, height);
    },
    dot(x, y, radius, colour) {
      context.fillStyle = colour;
      context.beginPath();
      context.arc(x, y, radius, 0, 2 * Math.PI);
      context.fill();
    },
    text(text, x, y, { size, colour, align, upright, bold, label }) {
      const runs = (label ? runsOf(text) : [{ text, level: 0 }]).map((run) => ({
        ...run,
        size: run.level ? SCRIPT_SIZE * size : size,
      }));
      const spans = runs.map((run) => (align || runs.length > 1 ? textWidth(run.text, run.size) : 0));
      context.save();
      context.translate(x, y);
      if (upright) context.rotate(-Math.PI / 2);
      context.fillStyle = colour;
      let at = -align * spans.reduce((total, width) => total + width, 0);
      for (const [i, run] of runs.entries()) {
        context.font = `${bold ? 'bold ' : ''}${run.size}px ${FONT}`;
        context.fillText(run.text, at, size * (BASELINE + SCRIPT_SHIFT * run.level));
        at += spans[i];
      }
      context.restore();
    },
    image(pixels, { x, y, width, height }, smooth) {
      context.imageSmoothingEnabled = smooth;
      context.drawImage(asCanvas(pixels), x, y, width, height);
    },
    clipped({ x, y, width, height }, draw) {
      context.save();
      context.beginPath();
      context.rect(x, y, width, height);
      context.clip();
      draw();
      context.restore();
    },
  };
}
