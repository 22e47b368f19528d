import CRC32 from 'crc-32';
import { fieldOfView } from '../../course/views';
import { modeWavenumber } from '../../numerics/grid';
import { defaultWindow, scalesOf, signalSpeed } from '../../theory/scales';
import { omissionNote } from '../../theory/uniform';
import { formatNumber } from '../format';
import { roundUp } from '../scale';
import type { Axis, Figure } from '../types';
import type { Context } from './context';
import { blank } from './context';
import { hasPolarisation } from './dispersion';
import { growthLabel, omegaLabel } from './labels';
import { modeOf, plasmaOf } from './questions';

/** The complex ω plane at one k: the size of the dispersion function, with its zeros, which are the waves. */
export function planeFigure(context: Context): Figure {
  const { view, scenario, memory, runTask } = context;
  const k = modeWavenumber(scenario.space[0], modeOf(view, scenario));
  const plasma = plasmaOf(scenario);
  const title = `Dispersion function at k = ${formatNumber(k, 3)}`;
  const reach =
    view.maxOmega ??
    ('reason' in plasma
      ? 1
      : roundUp(
          Math.min(
            defaultWindow(plasma, k),
            1.5 * (k * signalSpeed(plasma) + scalesOf(plasma).oscillation + k * k * scalesOf(plasma).whistler),
          ),
        ));
  const x: Axis = { label: `Re ${omegaLabel(scenario)}`, range: [-reach, reach] };
  const y: Axis = {
    label: `Im ω = ${growthLabel(scenario)}`,
    range: view.range && view.range[0] < view.range[1] ? [view.range[0], view.range[1]] : [-0.6 * reach, 0.3 * reach],
  };
  if ('reason' in plasma) return blank(title, x, y, plasma.reason);
  const transverse = plasma.equation === 'ohm' && /^B/.test(fieldOfView(view, scenario));
  const factor = view.field === 'left' || view.field === 'right' ? view.field : transverse ? 'left' : 'sound';
  // The picture of the plasma before stays until the new one comes, so that roots are seen to move with a slider.
  const version = CRC32.str(JSON.stringify([plasma, k]));
  const { value, error } = memory.answers.ask('plane', JSON.stringify([factor, x.range, y.range]), version, () =>
    runTask('dispersionPlane', plasma, k, factor, x.range, y.range),
  );
  if (!value) return blank(title, x, y, error ?? '');
  const { sizes, columns, rows, zeros } = value;
  const [first] = zeros.filter(({ re }) => re > -1e-9).sort((a, b) => b.im - a.im);
  const leading =
    first &&
    `${first.im > 1e-9 ? 'Fastest growing' : 'Least damped'} root: ω = ${formatNumber(Math.abs(first.re) < 1e-9 ? 0 : first.re)}, γ = ${formatNumber(Math.abs(first.im) < 1e-9 ? 0 : first.im)}.`;
  return {
    title: hasPolarisation(scenario) && factor !== 'sound' ? `${title}, ${factor}-handed` : title,
    x,
    y,
    picture: {
      values: sizes,
      columns,
      rows,
      x: x.range,
      y: y.range,
      scale: { label: '|D|', log: true, range: [0.03, 100] },
      diverging: false,
      smooth: true,
    },
    lines: [
      { x: x.range, y: [0, 0], colour: 'light', dash: 'dash', width: 1.2, guide: true, name: 'real axis' },
      { x: zeros.map(({ re }) => re), y: zeros.map(({ im }) => im), colour: 'overlay', points: true, name: 'roots' },
    ],
    remark: [leading, omissionNote(plasma)].filter(Boolean).join(' '),
  };
}
