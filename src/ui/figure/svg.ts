import { escapeMarkup, runsOf } from './format';
import {
  asCanvas,
  BASELINE,
  type Box,
  contextOf,
  newCanvas,
  type Painter,
  SCRIPT_SHIFT,
  SCRIPT_SIZE,
  tracePath,
} from './painter';
import { FONT } from './theme';

const short = (value: number): number => Math.round(100 * value) / 100;
const placed = ({ x, y, width, height }: Box): string =>
  `x="${short(x)}" y="${short(y)}" width="${short(width)}" height="${short(height)}"`;

/** Enlarged here, because viewers differ in whether they blend pixels. */
function embedded(pixels: ImageData, smooth: boolean): string {
  const [width, height] = [pixels.width, pixels.height].map((size) => size * Math.ceil(Math.min(1000 / size, 40)));
  const canvas = newCanvas(width, height);
  Object.assign(contextOf(canvas), { imageSmoothingEnabled: smooth }).drawImage(asCanvas(pixels), 0, 0, width, height);
  return canvas.toDataURL();
}

/** An SVG document of what `draw` paints, with text as text. `metadata` must be safe as XML. */
export function svgOf(width: number, height: number, metadata: string, draw: (painter: Painter) => void): string {
  const parts: string[] = [];
  draw({
    path(points, { colour, width, dash }) {
      let data = '';
      const pen =
        (command: string) =>
        (x: number, y: number): void => {
          data += `${command}${short(x)} ${short(y)}`;
        };
      tracePath(points, pen('M'), pen('L'));
      const dashes = dash ? ` stroke-dasharray="${dash.map(short).join(' ')}"` : '';
      if (data)
        parts.push(
          `<path d="${data}" fill="none" stroke="${colour}" stroke-width="${short(width)}" stroke-linejoin="round"${dashes}/>`,
        );
    },
    fill(box, colour) {
      const [, rgb, opacity] = /^rgba\((.*),(.*)\)$/.exec(colour) ?? [];
      parts.push(`<rect ${placed(box)} fill="${rgb ? `rgb(${rgb})" fill-opacity="${opacity}` : colour}"/>`);
    },
    dot: (x, y, radius, colour) =>
      parts.push(`<circle cx="${short(x)}" cy="${short(y)}" r="${short(radius)}" fill="${colour}"/>`),
    text(text, x, y, { size, colour, align, upright, bold, label }) {
      const runs = (label ? runsOf(text) : [{ text, level: 0 }]).filter((run) => run.text);
      const spans = runs.map(({ text, level }, i) => {
        const shift = short(size * SCRIPT_SHIFT * (level - (runs[i - 1]?.level ?? 0)));
        return shift || level
          ? `<tspan dy="${shift}" font-size="${short(level ? SCRIPT_SIZE * size : size)}">${escapeMarkup(text)}</tspan>`
          : escapeMarkup(text);
      });
      const place = `transform="translate(${short(x)} ${short(y)})${upright ? ' rotate(-90)' : ''}" y="${short(BASELINE * size)}"`;
      const style = `font-size="${short(size)}" fill="${colour}" text-anchor="${['start', 'middle', 'end'][2 * align]}"${bold ? ' font-weight="bold"' : ''}`;
      parts.push(`<text ${place} ${style}>${spans.join('')}</text>`);
    },
    image: (pixels, box, smooth) =>
      parts.push(`<image ${placed(box)} preserveAspectRatio="none" xlink:href="${embedded(pixels, smooth)}"/>`),
    clipped(box, inside) {
      const id = `clip${parts.length}`;
      parts.push(`<clipPath id="${id}"><rect ${placed(box)}/></clipPath><g clip-path="url(#${id})">`);
      inside();
      parts.push('</g>');
    },
  });
  const spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" xml:space="preserve"';
  const root = `<svg ${spaces} width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${escapeMarkup(FONT)}">`;
  return `${root}\n<metadata>${metadata}</metadata>\n${parts.join('\n')}\n</svg>\n`;
}
