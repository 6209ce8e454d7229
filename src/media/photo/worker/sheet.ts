import type { Size } from '../../../geometry/layout';
import { inPixels, type Rect, WHOLE } from '../../../geometry/patch';
import type { Level } from '../../../geometry/pyramid';

const OVERVIEW_SIDE = 2048;

/** A part of a picture, in its pixels. */
interface Cutting {
  picture: ImageBitmap;
  area: Rect;
}

const cuttingOf = (picture: ImageBitmap, rect: Rect): Cutting => ({ picture, area: inPixels(rect, picture) });

/** Bilinear sampling is exact for a halving: each new pixel is the mean of four. */
function resize({ picture, area: { x, y, width, height } }: Cutting, to: Size): Promise<ImageBitmap> {
  return createImageBitmap(picture, x, y, width, height, {
    resizeWidth: to.width,
    resizeHeight: to.height,
    resizeQuality: 'low',
  });
}

/** One decoded file, and the scaled copies of it that tiles have needed. */
export class Sheet {
  readonly #scaled = new Map<string, Promise<ImageBitmap>>();

  /** The overview is made in one step. That is grainier than halving, and several times as fast. */
  static async of(original: ImageBitmap): Promise<Sheet> {
    const { width, height } = original;
    const factor = 2 ** Math.ceil(Math.log2(Math.max(width, height) / OVERVIEW_SIDE));
    const small = { width: Math.ceil(width / factor), height: Math.ceil(height / factor) };
    const overview = factor > 1 ? await resize(cuttingOf(original, WHOLE), small) : original;
    return new Sheet(async () => original, overview);
  }

  /** `original` is called only for a level that needs it. */
  constructor(
    private readonly original: () => Promise<ImageBitmap>,
    readonly overview: ImageBitmap,
  ) {}

  /** The pixels of a patch at the first of `levels`, which go on up to the largest. */
  async patchAt(rect: Rect, [level, ...larger]: Level[], isStandIn = false): Promise<Cutting> {
    if (!level) return cuttingOf(await this.original(), rect);
    const above = isStandIn ? cuttingOf(this.overview, rect) : await this.patchAt(rect, larger);
    if (above.area.width === level.width && above.area.height === level.height) return above;
    const key = JSON.stringify([rect, level.width, level.height]);
    const copy = this.#scaled.get(key) ?? resize(above, level);
    this.#scaled.set(key, copy);
    return cuttingOf(await copy, WHOLE);
  }
}
