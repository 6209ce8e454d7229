import type { Size } from '../../../geometry/layout';
import type { Rect } from '../../../geometry/patch';
import { t } from '../../../language/text';

type Context = OffscreenCanvasRenderingContext2D;

/** One opened file, whose parts can be drawn at any size. */
export interface Sheet {
  size: Size;
  /** A small copy of the whole, which may be grainy. */
  overview: ImageBitmap;
  /** `area` is in the sheet's pixels, and need not be whole ones. */
  draw(context: Context, area: Rect, to: Rect): Promise<void>;
}

/** In main memory: a canvas on the GPU would upload a whole picture to copy a part of it. */
export function newContext({ width, height }: Size): Context {
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error(t('no memory for a tile'));
  return context;
}

/** Shrinks by halves, for which bilinear sampling is exact: each new pixel is the mean of four. */
export function drawScaled(context: Context, picture: ImageBitmap, area: Rect, to: Rect): void {
  if (area.width < 2.2 * to.width && area.height < 2.2 * to.height) {
    context.drawImage(picture, area.x, area.y, area.width, area.height, to.x, to.y, to.width, to.height);
    return;
  }
  const double = { x: 0, y: 0, width: 2 * to.width, height: 2 * to.height };
  const between = newContext(double);
  drawScaled(between, picture, area, double);
  const larger = between.canvas.transferToImageBitmap();
  drawScaled(context, larger, double, to);
  larger.close();
}

/** A sheet that is held decoded. */
export const heldSheet = (picture: ImageBitmap, overview = picture): Sheet => ({
  size: { width: picture.width, height: picture.height },
  overview,
  draw: async (context, area, to) => drawScaled(context, picture, area, to),
});
