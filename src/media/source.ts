import type { Layout, Size } from '../geometry/layout';
import type { Patch, Rect } from '../geometry/patch';
import type { Level, TileAddress } from '../geometry/pyramid';
import type { Detection, Facts } from './detect/facts';
import type { Playback } from './video/playback';

export interface TileImage {
  /** Whoever asked for it closes it. */
  bitmap: ImageBitmap;
  /** The tile's own pixels, as shares of the bitmap. The rest repeats its neighbours, for filtering. */
  content: Rect;
}

export interface TileSource {
  /** Smallest first. The first is small enough to keep whole. */
  levels: Level[];
  /** Tiles come over the network, so each may be slow or missing. */
  isRemote: boolean;
  /** The smallest level may lack a part until this resolves. Other tiles wait for what they need. */
  rest?: Promise<void>;
  load(tile: TileAddress, signal: AbortSignal): Promise<TileImage>;
}

/** A source's pixels, read in one layout. */
export interface Picture extends Detection {
  size: Size;
  patches: Patch[];
  /** Absent for a video. */
  tiles?: TileSource;
}

/** A scene's media, opened. */
export interface Source {
  name: string;
  facts: Facts;
  playback?: Playback;
  /** For a photo that opened before its last byte. Once this resolves, `arrange` may find another layout. */
  rest?: Promise<void>;
  /** Settles if there is something to tell the user that stops nothing. */
  notice?: Promise<string>;
  /** For a video that opened with its layout given. Once this resolves, `arrange` can do without that. */
  examine?(): Promise<void>;
  /** Cheap: nothing is fetched or decoded again. */
  arrange(chosen: Partial<Layout>): Picture;
  dispose(): void;
}
