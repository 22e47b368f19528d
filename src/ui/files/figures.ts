import { strToU8, zipSync } from 'fflate';
import { encodeLink } from '../../course/link';
import { csvOf } from '../../figure/csv';
import { formatNumber } from '../../figure/format';
import { type Sheet, sheetOf } from '../../figure/sheet';
import { stampPng, svgStamp } from '../../figure/stamp';
import { svgOf } from '../../figure/svg';
import { LIGHT } from '../../figure/theme';
import type { Figure } from '../../figure/types';
import { parameterLine } from '../../figure/views/labels';
import { canvasPainter, contextOf, newCanvas } from '../panels/canvas';
import { current } from '../store/actions';
import { player } from '../store/player';
import { slotAt, sourceOf } from '../store/slots';
import { getState } from '../store/state';
import { download, fileName } from './download';

const CELL = { width: 720, height: 520 };
const PRINT_INCHES = 7;

/** The views at one moment. The run waits meanwhile. */
async function capture(indices: number[]): Promise<{ figures: Figure[]; sheet: Sheet; code: string }> {
  const captured = await player.withRun(async (run) => {
    const { scenario } = run;
    const { views } = current();
    const figures = await Promise.all(indices.map((index) => slotAt(index).finalFigure(views[index], sourceOf(run))));
    const caption = getState().captioned
      ? `${parameterLine(scenario)} At t\u00a0=\u00a0${formatNumber(run.shown.frame.fields[0], 6)}.`
      : '';
    return {
      figures,
      sheet: sheetOf(figures, caption, CELL, { theme: LIGHT, em: 16 }),
      code: encodeLink({ scenario, views }),
    };
  });
  if (!captured) throw new Error('There is no run to save yet.');
  return captured;
}

async function pngOf(sheet: Sheet, code: string): Promise<Blob> {
  const scale = sheet.width > CELL.width ? 3 : 4;
  const canvas = newCanvas(scale * sheet.width, scale * sheet.height);
  const context = contextOf(canvas);
  context.scale(scale, scale);
  sheet.draw(canvasPainter(context));
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error('The browser could not make a picture of that size. Save it as SVG.');
  const parts = stampPng(new Uint8Array(await blob.arrayBuffer()), code, canvas.width / PRINT_INCHES);
  return new Blob(parts as BlobPart[], { type: 'image/png' });
}

export async function pngOfViews(indices: number[]): Promise<Blob> {
  const { sheet, code } = await capture(indices);
  return pngOf(sheet, code);
}

export async function saveViews(indices: number[], kind: 'png' | 'svg' | 'csv'): Promise<void> {
  const { scenario, views } = current();
  const { figures, sheet, code } = await capture(indices);
  const name = (ending: string): string =>
    fileName(`${scenario.name} ${indices.length > 1 ? '' : views[indices[0]].kind}`, ending);
  if (kind === 'png') download(name(kind), await pngOf(sheet, code));
  else if (kind === 'svg') download(name(kind), [svgOf(sheet.width, sheet.height, svgStamp(code), sheet.draw)]);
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
