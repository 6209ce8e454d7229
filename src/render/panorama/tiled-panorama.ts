import { LinearFilter, Quaternion, RepeatWrapping, Texture } from 'three';
import { dot } from '../../geometry/angles';
import type { Patch } from '../../geometry/patch';
import { columnsOf, type Level, type TileAddress, tileRect } from '../../geometry/pyramid';
import { chooseLevel, densityOf, type Sight, sightOf, TileBlock } from '../../geometry/tile-choice';
import type { Picture, TileImage, TileSource } from '../../media/source';
import { quaternionToView, type Stage, viewToQuaternion } from '../stage';
import { Panorama, type PatchMesh } from './panorama';
import { patchGeometry } from './patch-geometry';
import { TileQueue } from './tile-queue';

interface Tile extends TileAddress {
  block: TileBlock;
}

const UPLOADS_PER_FRAME = 4;
/** In a still view, new tiles wait this long for the rest, since each draw until then covers the screen twice. */
const GATHER_MS = 400;
/** Tiles kept out of view, so that looking back finds them. A head turns fast and far. */
const SPARE_TILES = { screen: 16, headset: 96 };

/** A still. Its smallest level stays on the GPU whole; of the others, only what is in view or lately was. */
export class TiledPanorama extends Panorama {
  readonly #queue: TileQueue<Tile>;
  /** By level, then by patch. */
  readonly #blocks: TileBlock[][];
  readonly #densities: number[];
  readonly #tiles = new Map<TileBlock, Tile>();
  readonly #base: Tile[];
  /** Least lately wanted first. */
  readonly #resident = new Map<Tile, { mesh: PatchMesh; texture: Texture }>();
  /** Resident, but to be loaded again. */
  #stale = new Set<Tile>();
  readonly #waiting = new Set<() => void>();
  #pending = 0;
  #isShown = false;
  #unseenSince?: number;
  #restorations: number;

  constructor(
    stage: Stage,
    picture: Picture,
    private readonly source: TileSource,
  ) {
    super(stage, picture);
    const { patches } = picture;
    this.#queue = new TileQueue(source, () => this.#advance());
    this.#blocks = source.levels.map((level) => patches.map((patch) => new TileBlock(patch, level)));
    this.#densities = source.levels.map((level) => densityOf(patches[0] as Patch, level));
    this.#base = this.#tilesAt(0);
    this.#restorations = stage.restorations.peek();
    source.rest?.then(
      () => this.#renewBase(),
      () => undefined,
    );
    this.everyFrame(() => {
      if (this.#update()) this.#releaseWaiting();
    });
    addEventListener('online', () => this.#queue.forgetFailures(), { signal: this.lifetime });
  }

  override get pendingTiles(): number {
    return this.#pending;
  }

  override async prepare(signal: AbortSignal): Promise<void> {
    await this.#caughtUp(signal);
    // A cube may lack a face, but a picture with no tile at all is an error.
    if (this.#resident.size === 0) throw this.#queue.failure(this.#base[0] as Tile) ?? signal.reason;
  }

  override sharpened(): Promise<void> {
    return this.#caughtUp(this.lifetime);
  }

  override show(): void {
    this.#isShown = true;
    super.show();
  }

  override dispose(): void {
    this.#queue.want([]);
    for (const tile of this.#resident.keys()) this.#evict(tile);
    super.dispose();
  }

  #renewBase(): void {
    // What is on its way may lack the part too.
    this.#queue.want([]);
    this.#stale = new Set(this.#base);
    this.stage.wake();
  }

  #caughtUp(signal: AbortSignal): Promise<void> {
    return new Promise((resolve) => {
      if (signal.aborted) return resolve();
      this.#waiting.add(resolve);
      signal.addEventListener('abort', () => resolve(), { once: true });
      this.#advance();
    });
  }

  /** Frames are slow while a page starts, so tiles that someone waits for go up as they come. */
  #advance(): void {
    const isUrgent = this.#waiting.size > 0 && !this.stage.isPaced && !this.lifetime.aborted;
    // Once it is shown, those who wait are told by the frame that draws it.
    if (isUrgent && this.#update() && !this.#isShown) this.#releaseWaiting();
    this.stage.wake();
  }

  #releaseWaiting(): void {
    for (const resolve of this.#waiting) resolve();
    this.#waiting.clear();
  }

  /** Says whether all that is wanted is there. */
  #update(): boolean {
    if (this.isFading || this.stage.isLost) return false;
    if (this.#restorations !== this.stage.restorations.peek()) {
      this.#restorations = this.stage.restorations.peek();
      for (const tile of this.#resident.keys()) this.#evict(tile);
    }

    const { sight, level } = this.#aim();
    const inView = this.#isShown ? this.#tilesToShow(level, sight) : [];
    const wanted = [...new Set([...this.#base, ...inView])];
    const missing = this.#uploadSome(wanted.filter((tile) => !this.#resident.has(tile) || this.#stale.has(tile)));
    this.#queue.want(missing);
    this.#evictSpare(wanted);
    this.#chooseVisible(inView, sight);

    this.#pending = missing.filter((tile) => !this.#queue.failure(tile)).length;
    this.#showNewTiles();
    return this.#pending === 0;
  }

  /** What the camera sees in the picture's own frame, and the level that is sharp enough for it. */
  #aim(): { sight: Sight; level: number } {
    const { view, aspect, pixelsPerRadian } = this.stage.outlook();
    const turn = this.object.quaternion.clone().invert().multiply(viewToQuaternion(view, new Quaternion()));
    return {
      sight: sightOf({ ...quaternionToView(turn), fov: view.fov }, aspect),
      level: chooseLevel(this.#densities, pixelsPerRadian),
    };
  }

  /** A level's tiles in sight, from the middle outwards, and a coarser level's where some of them cannot be had. */
  #tilesToShow(level: number, sight: Sight): Tile[] {
    const nearness = (tile: Tile): number => dot(tile.block.centre, sight.forward);
    const tiles = this.#tilesAt(level, sight).sort((a, b) => nearness(b) - nearness(a));
    const hasGaps = level > 0 && tiles.some((tile) => this.#queue.failure(tile));
    return hasGaps ? [...tiles, ...this.#tilesToShow(level - 1, sight)] : tiles;
  }

  #tilesAt(level: number, sight?: Sight): Tile[] {
    const bothEyes = !sight || this.stage.immersive.peek() !== undefined;
    return (this.#blocks[level] ?? []).flatMap((whole, patch) => {
      if (!bothEyes && this.picture.patches[patch]?.eye === 'right') return [];
      return whole.tilesIn(sight).map((block) => {
        const tile = this.#tiles.get(block) ?? { patch, level, column: block.column, row: block.row, block };
        this.#tiles.set(block, tile);
        return tile;
      });
    });
  }

  /** Gives the tiles that are still missing afterwards. */
  #uploadSome(missing: Tile[]): Tile[] {
    let uploads = 0;
    return missing.filter((tile) => {
      const image = uploads < UPLOADS_PER_FRAME && this.#queue.take(tile);
      if (!image) return true;
      this.#upload(tile, image);
      uploads++;
      return false;
    });
  }

  #upload(tile: Tile, { bitmap, content }: TileImage): void {
    const patch = this.picture.patches[tile.patch] as Patch;
    const level = this.source.levels[tile.level] as Level;
    if (this.#stale.delete(tile)) this.#evict(tile);
    const texture = new Texture(bitmap);
    texture.generateMipmaps = false;
    texture.minFilter = LinearFilter;
    texture.flipY = false;
    if (patch.wraps && columnsOf(level) === 1) texture.wrapS = RepeatWrapping;
    texture.needsUpdate = true;
    this.stage.renderer.initTexture(texture);
    // A closed bitmap forgets its size, which the statistics need.
    texture.userData.size = { width: bitmap.width, height: bitmap.height };
    bitmap.close();

    const geometry = patchGeometry(patch, level, tileRect(level, tile.column, tile.row));
    this.#resident.set(tile, { mesh: this.addMesh(patch, geometry, texture, content, tile.level), texture });
    if (this.#isShown) this.#unseenSince ??= performance.now();
    this.stage.wake();
  }

  #showNewTiles(): void {
    if (this.#unseenSince === undefined) return;
    if (this.#pending === 0 || performance.now() - this.#unseenSince >= GATHER_MS) {
      this.#unseenSince = undefined;
      this.stage.invalidate();
    } else this.stage.wake();
  }

  #evictSpare(wanted: Tile[]): void {
    for (const tile of wanted) {
      const held = this.#resident.get(tile);
      if (held && this.#resident.delete(tile)) this.#resident.set(tile, held);
    }
    const most = wanted.length + SPARE_TILES[this.stage.immersive.peek() ? 'headset' : 'screen'];
    for (const tile of this.#resident.keys()) {
      if (this.#resident.size <= most) break;
      this.#evict(tile);
    }
  }

  #evict(tile: Tile): void {
    const held = this.#resident.get(tile);
    if (!held) return;
    this.removeMesh(held.mesh);
    held.texture.dispose();
    this.#resident.delete(tile);
  }

  /** Each pixel is drawn once when all is there. Until then, every level at hand is drawn, finest last. */
  #chooseVisible(inView: Tile[], sight: Sight): void {
    const complete =
      inView.length > 0 && inView.every((tile) => this.#resident.has(tile)) ? new Set(inView) : undefined;
    for (const [tile, { mesh }] of this.#resident)
      mesh.visible = complete ? complete.has(tile) : tile.block.isSeen(sight);
  }
}
