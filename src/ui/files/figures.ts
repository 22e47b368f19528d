import { strToU8, zipSync } from 'fflate';
import { csvOf } from '../../figure/csv';
import type { Export } from '../../figure/export';
import { exportOf, svgOfExport } from '../../figure/export';
import { stampPng } from '../../figure/stamp';
import type { Figure } from '../../figure/types';
import { canvasPainter, contextOf, newCanvas } from '../panels/canvas';
import { current } from '../store/actions';
import { player } from '../store/player';
import { slotAt, sourceOf } from '../store/slots';
import { getState } from '../store/state';
import { download, fileName } from './download';

/** The views at one moment. The run waits meanwhile. */
async function capture(indices: number[]): Promise<Export & { figures: Figure[] }> {
  const captured = await player.withRun(async (run) => {
    const { views } = current();
    const figures = await Promise.all(indices.map((index) => slotAt(index).finalFigure(views[index], sourceOf(run))));
    return { figures, ...exportOf(run, views, figures, getState().captioned) };
  });
  if (!captured) throw new Error('There is no run to save yet.');
  return captured;
}

async function pngOf({ sheet, code, scale, dotsPerInch }: Export): Promise<Blob> {
  const canvas = newCanvas(Math.round(scale * sheet.width), Math.round(scale * sheet.height));
  const context = contextOf(canvas);
  context.scale(scale, scale);
  sheet.draw(canvasPainter(context));
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error('The browser could not make a picture of that size. Save it as SVG.');
  return new Blob(stampPng(new Uint8Array(await blob.arrayBuffer()), code, dotsPerInch) as BlobPart[], {
    type: 'image/png',
  });
}

export async function pngOfViews(indices: number[]): Promise<Blob> {
  return pngOf(await capture(indices));
}

export async function saveViews(indices: number[], kind: 'png' | 'svg' | 'csv'): Promise<void> {
  const { scenario, views } = current();
  const { figures, ...exported } = await capture(indices);
  const name = (ending: string): string =>
    fileName(`${scenario.name} ${indices.length > 1 ? '' : views[indices[0]].kind}`, ending);
  if (kind === 'png') download(name(kind), await pngOf(exported));
  else if (kind === 'svg') download(name(kind), [svgOfExport(exported)]);
  else if (figures.length === 1) download(name(kind), [csvOf(figures[0])]);
  else
    download(name('zip'), [
      zipSync(
        Object.fromEntries(
          figures.map((figure, i) => [`${i + 1}-${views[indices[i]].kind}.csv`, strToU8(csvOf(figure))]),
        ),
      ),
    ]);
}
