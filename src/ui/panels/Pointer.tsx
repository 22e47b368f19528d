import { type PointerEvent, type ReactNode, useState } from 'react';
import { formatNumber } from '../../figure/format';
import { valueAt } from '../../figure/scale';
import type { Zoom } from '../../figure/views/catalogue';
import { clamp } from '../../numerics/arrays';
import { describeWave, waveAt } from './gestures';
import type { Drawn, PlotRenderer } from './plot-renderer';

type Point = [x: number, y: number];

const LEAST_DRAG = 8;

function dataAt({ figure, plot }: Drawn, [x, y]: Point): Point {
  return [
    valueAt(figure.x, clamp((x - plot.x) / plot.width, 0, 1)),
    valueAt(figure.y, clamp(1 - (y - plot.y) / plot.height, 0, 1)),
  ];
}

function readOut(drawn: Drawn, point: Point): string {
  const { x, y, picture } = drawn.figure;
  const [a, b] = dataAt(drawn, point);
  const wave = waveAt(drawn, [a, b]);
  if (wave) return describeWave(wave);
  const part = (label: string, value: number): string =>
    `${label.replace(/ \(.*|[_^{}]/g, '')} = ${formatNumber(value, 3)}`;
  if (!picture || x.log || y.log) return `${part(x.label, a)},  ${part(y.label, b)}`;
  const cell = (value: number, [first, last]: number[], count: number): [number, number] => {
    const index = clamp(Math.round(((count - 1) * (value - first)) / (last - first) || 0), 0, count - 1);
    return [index, first + (index * (last - first)) / Math.max(1, count - 1)];
  };
  const [[column, cellX], [row, cellY]] = [cell(a, picture.x, picture.columns), cell(b, picture.y, picture.rows)];
  return [
    part(x.label, cellX),
    part(y.label, cellY),
    part(picture.scale.label, picture.values[column * picture.rows + row]),
  ].join(',  ');
}

interface Props {
  renderer: PlotRenderer;
  onClick(drawn: Drawn, point: Point): void;
  /** Takes drags in place of the zoom. */
  onDrag?(path: Point[]): void;
  /** Whether a drag's whole path matters, and not just its ends. */
  freehand: boolean;
}

/** The layer over a canvas that reads values out, zooms and takes drags. */
export function Pointer({ renderer, onClick, onDrag, freehand }: Props): ReactNode {
  const [from, setFrom] = useState<Point>();
  const [to, setTo] = useState<Point>();
  const [path, setPath] = useState<Point[]>([]);
  const { drawn } = renderer;
  const place = ({ nativeEvent }: PointerEvent): Point => [nativeEvent.offsetX, nativeEvent.offsetY];
  const inside = ([x, y]: Point): boolean => {
    const plot = renderer.drawn?.plot;
    return plot !== undefined && x >= plot.x && y >= plot.y && x <= plot.x + plot.width && y <= plot.y + plot.height;
  };
  const finish = (event: PointerEvent): void => {
    setFrom(undefined);
    if (!from || !renderer.drawn) return;
    const end = place(event);
    const [first, last] = [dataAt(renderer.drawn, from), dataAt(renderer.drawn, end)];
    const moved = [0, 1].filter(
      (i) => Math.abs(end[i] - from[i]) > LEAST_DRAG && Math.abs(last[i] - first[i]) > 1e-9 * Math.abs(last[i]),
    );
    if (!moved.length) onClick(renderer.drawn, last);
    else if (onDrag && !event.shiftKey) onDrag([...path, end].map((point) => dataAt(renderer.drawn as Drawn, point)));
    else
      renderer.zoom(Object.fromEntries(moved.map((i) => ['xy'[i], [first[i], last[i]].sort((a, b) => a - b)])) as Zoom);
  };
  return (
    <div
      className={`pointer${onDrag ? ' kicking' : ''}`}
      aria-hidden
      onPointerDown={(event) => {
        if (event.button || !inside(place(event))) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setFrom(place(event));
        setPath([place(event)]);
        setTo(place(event));
      }}
      onPointerMove={(event) => {
        const point = place(event);
        setTo(point);
        if (from && freehand) setPath((old) => [...old, point]);
      }}
      onPointerUp={finish}
      onPointerCancel={() => setFrom(undefined)}
      onPointerLeave={() => setTo(undefined)}
      onDoubleClick={() => renderer.zoom({ x: undefined, y: undefined })}
    >
      {from && to && (
        <svg aria-hidden role="presentation">
          <path
            style={onDrag && { fill: 'none' }}
            d={onDrag ? `M${path.join('L')}L${to}` : `M${from}H${to[0]}V${to[1]}H${from[0]}Z`}
          />
          {onDrag && <circle cx={to[0]} cy={to[1]} r={5} />}
        </svg>
      )}
      {drawn && to && inside(to) && (
        <output style={{ left: drawn.plot.x + 4, top: drawn.plot.y + 4 }}>{readOut(drawn, to)}</output>
      )}
    </div>
  );
}
