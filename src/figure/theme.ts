import { interpolateInferno, interpolateRdBu } from 'd3-scale-chromatic';
import type { Colour } from './types';

export const FONT = 'Helvetica, Arial, "Liberation Sans", "DejaVu Sans", sans-serif';

export interface Theme {
  paper: string;
  ink: string;
  faint: string;
  grid: string;
  overlay: string;
  light: string;
  window: string;
  doubt: string;
  series: string[];
  /** For values of either sign. Its middle is near the paper's colour. */
  diverging: Uint32Array;
}

const shared = { overlay: '#1fc3d6', light: '#a9adb5', window: 'rgba(60,130,230,0.13)', doubt: 'rgba(200,120,40,0.2)' };

/** The series are Okabe and Ito's colours, which stay apart for colour-blind eyes. */
export const LIGHT: Theme = {
  ...shared,
  paper: '#ffffff',
  ink: '#1a1f29',
  faint: '#667080',
  grid: '#e7eaef',
  series: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9'],
  diverging: palette((share) => interpolateRdBu(1 - share)),
};
export const DARK: Theme = {
  ...shared,
  paper: '#171b23',
  ink: '#e8ebf1',
  faint: '#9aa4b5',
  grid: '#2a303c',
  series: ['#56b4e9', '#ff8a3d', '#2fcf9f', '#e59bc4', '#f0c443', '#8ea2ff'],
  diverging: palette(through('#c4e6ff', '#4d9fe0', '#24507f', '#1b1f28', '#8a3a24', '#ea7b3c', '#ffe0b5')),
};

export function colourOf(theme: Theme, colour: Colour): string {
  return typeof colour === 'number' ? theme.series[colour % theme.series.length] : theme[colour];
}

function channelsOf(hex: string): number[] {
  return hex.match(/\w\w/g)?.map((part) => Number.parseInt(part, 16)) ?? [];
}

/** Blends between evenly spaced colours. */
function through(...stops: string[]): (share: number) => string {
  return (share) => {
    const place = share * (stops.length - 1);
    const low = Math.min(stops.length - 2, Math.floor(place));
    const [from, to] = [channelsOf(stops[low]), channelsOf(stops[low + 1])];
    return `rgb(${from.map((value, i) => Math.round(value + (place - low) * (to[i] - value)))})`;
  };
}

/** 256 colours as the pixels of an ImageData. */
function palette(colourAt: (share: number) => string): Uint32Array {
  const bytes = Array.from({ length: 256 }, (_, i) => {
    const text = colourAt(i / 255);
    const parts = text.startsWith('#') ? channelsOf(text) : text.match(/\d+/g)?.map(Number);
    return [...(parts ?? []), 255];
  });
  return new Uint32Array(Uint8Array.from(bytes.flat()).buffer);
}

export const SEQUENTIAL = palette(interpolateInferno);
