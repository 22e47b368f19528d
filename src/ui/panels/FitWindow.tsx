import { type ReactNode, useState } from 'react';
import type { Box } from '../../figure/painter';
import { shareOf, valueAt } from '../../figure/scale';
import type { Axis } from '../../figure/types';
import { clamp, roundTo } from '../../numerics/arrays';

interface Props {
  span: number[];
  axis: Axis;
  plot: Box;
  onChange(span: number[]): void;
}

/** Handles on the two ends of the window over which a mode is fitted. */
export function FitWindow({ span, axis, plot, onChange }: Props): ReactNode {
  const [dragged, setDragged] = useState<number[]>();
  const shown = dragged ?? span;
  const notch = (axis.range[1] - axis.range[0]) / 50;
  const moved = (end: number, time: number): number[] =>
    shown
      .with(end, end ? Math.max(time, shown[0] + notch) : Math.min(time, shown[1] - notch))
      .map((value) => roundTo(Math.max(0, value), 4));
  return ['Start', 'End'].map((name, end) => (
    <div
      key={name}
      className="handle"
      role="slider"
      tabIndex={0}
      aria-label={`${name} of the fit window`}
      aria-valuemin={axis.range[0]}
      aria-valuemax={axis.range[1]}
      aria-valuenow={roundTo(shown[end], 4)}
      style={{ left: plot.x + plot.width * clamp(shareOf(axis, shown[end]), 0, 1), top: plot.y, height: plot.height }}
      onPointerDown={({ currentTarget, pointerId }) => {
        currentTarget.setPointerCapture(pointerId);
        setDragged(span);
      }}
      onPointerMove={({ currentTarget, clientX }) => {
        const left = (currentTarget.parentElement?.getBoundingClientRect().left ?? 0) + plot.x;
        if (!dragged) return;
        const next = moved(end, valueAt(axis, clamp((clientX - left) / plot.width, 0, 1)));
        setDragged(next);
        onChange(next);
      }}
      onLostPointerCapture={() => setDragged(undefined)}
      onKeyDown={({ key }) => {
        const by = { ArrowLeft: -notch, ArrowRight: notch }[key];
        if (by) onChange(moved(end, shown[end] + by));
      }}
    />
  ));
}
