import { CircleCheck, Hand, ImageDown, Pencil, Settings2, ZoomOut } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { VIEW_KINDS, type View } from '../../course/views';
import type { Box } from '../../figure/painter';
import type { Figure } from '../../figure/types';
import { KINDS } from '../../figure/views/catalogue';
import { sweepPlan } from '../../figure/views/rates';
import type { Scenario } from '../../scenario/types';
import { Action, Menu, Select } from '../controls/inputs';
import { FigureButtons } from '../files/FigureButtons';
import { changeSetup, changeView, current } from '../store/actions';
import { same } from '../store/address';
import { runCheck } from '../store/check';
import { slotAt } from '../store/slots';
import { attempt } from '../store/state';
import { runSweep } from '../store/sweep';
import { FitWindow } from './FitWindow';
import { canDraw, clickOn, dragOn } from './gestures';
import { Pointer } from './Pointer';
import { PlotRenderer } from './plot-renderer';
import { ViewOptions } from './ViewOptions';

/** The parts of a figure that the page shows as text or as controls. */
interface Captions extends Pick<Figure, 'title' | 'remark' | 'table' | 'x'> {
  plot: Box;
  span?: number[];
  zoomed: boolean;
}

function Table({ rows: [headings, ...rows] }: { rows: string[][] }): ReactNode {
  return (
    <table>
      <thead>
        <tr>{headings.map((heading) => (heading ? <th key={heading}>{heading}</th> : <td key="corner" />))}</tr>
      </thead>
      <tbody>
        {rows.map(([name, ...cells]) => (
          <tr key={name}>
            <th>{name}</th>
            {headings.slice(1).map((heading, i) => (
              <td key={heading}>{cells[i]}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function Panel({ index, view, scenario }: { index: number; view: View; scenario: Scenario }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const chart = useRef<HTMLDivElement>(null);
  const [renderer, setRenderer] = useState<PlotRenderer>();
  const [captions, setCaptions] = useState<Captions>();
  const [kicking, setKicking] = useState(() => matchMedia('(pointer: fine)').matches);
  const [drawing, setDrawing] = useState(false);
  useEffect(() => {
    if (!canvas.current || !chart.current) return;
    const slot = slotAt(index);
    let last: Captions | undefined;
    const made = new PlotRenderer(
      slot,
      canvas.current,
      chart.current,
      ({ figure: { title, remark, table, x, bands }, plot }) => {
        const band = bands?.find(({ kind }) => kind === 'window');
        const next = {
          title,
          remark,
          table,
          x,
          plot,
          span: band && [band.from, band.to],
          zoomed: Object.values(slot.zoom).some(Boolean),
        };
        if (!same(last, next)) setCaptions(next);
        last = next;
      },
    );
    setRenderer(made);
    return () => made.dispose();
  }, [index]);
  useEffect(() => renderer?.show(view), [renderer, view]);

  const { name } = KINDS[view.kind];
  const drawable = useMemo(() => canDraw(view, scenario), [view, scenario]);
  const takesDrags = (view.kind === 'phase' && kicking) || (drawable && drawing);
  return (
    <section className="panel" aria-label={`View ${index + 1}: ${name}`} data-kind={view.kind}>
      <div className="bar">
        <Select
          label="View"
          value={view.kind}
          options={VIEW_KINDS}
          nameOf={(kind) => KINDS[kind].name}
          onChange={(kind) => changeSetup({ views: current().views.with(index, { kind }) })}
        />
        <h2 title={captions?.title}>{captions?.title ?? name}</h2>
        {captions?.zoomed && (
          <Action
            label="Reset zoom"
            icon={ZoomOut}
            bare
            onClick={() => renderer?.zoom({ x: undefined, y: undefined })}
          />
        )}
        {view.kind === 'phase' && (
          <Action
            label="Drag to kick"
            icon={Hand}
            bare
            pressed={kicking}
            hint="Drag on the picture to kick the plasma. With this off, or with Shift, a drag zooms."
            onClick={() => setKicking(!kicking)}
          />
        )}
        {drawable && (
          <Action
            label="Draw f(v)"
            icon={Pencil}
            bare
            pressed={drawing}
            hint="Draw a new starting f(v), or drag a bump up or down"
            onClick={() => setDrawing(!drawing)}
          />
        )}
        {view.kind === 'history' && view.fit !== false && (
          <Action
            label="Check this result"
            icon={CircleCheck}
            bare
            hint="Check this result: refine the step and each grid in turn, and widen the error bars"
            onClick={() => runCheck(view, scenario)}
          />
        )}
        {view.kind === 'sweep' && <Action label="Run the sweep" onClick={() => runSweep(sweepPlan(view, scenario))} />}
        <Menu label="View options" icon={Settings2}>
          <ViewOptions index={index} view={view} scenario={scenario} />
        </Menu>
        <Menu label="Save this view" icon={ImageDown}>
          <FigureButtons indices={[index]} />
        </Menu>
      </div>
      <div className="plot">
        <canvas ref={canvas} role="img" aria-label={captions?.title ?? name} />
        {renderer && (
          <Pointer
            renderer={renderer}
            freehand={view.kind === 'distribution'}
            onDrag={takesDrags ? (path) => attempt(() => dragOn(view, scenario, path)) : undefined}
            onClick={(drawn, point) => attempt(() => clickOn(view, scenario, drawn, point))}
          />
        )}
        <div className="chart" ref={chart} aria-hidden />
        {captions?.span && (
          <FitWindow
            span={captions.span}
            axis={captions.x}
            plot={captions.plot}
            onChange={(window) => changeView(index, { window })}
          />
        )}
      </div>
      {(captions?.table || captions?.remark) && (
        <div className="foot">
          {captions.table && <Table rows={captions.table} />}
          {captions.remark && <p>{captions.remark}</p>}
        </div>
      )}
    </section>
  );
}
