import { fetchImage } from '../../media/decode-image';
import { NadirDisc } from '../../render/nadir-disc';
import type { Stage } from '../../render/stage';
import { fileName } from '../../tour/paths';
import { asProblem } from '../../tour/problem';
import { type Nadir, USUAL_NADIR } from '../../tour/showing';

/** The picture over the tripod. It stays from scene to scene, and is fetched before the first, so the tripod never shows. */
export class NadirCover {
  #fetched?: { src: string; image: Promise<HTMLImageElement | undefined> };
  #shown?: { src: string; disc: NadirDisc };
  #wanted?: Nadir;

  constructor(
    private readonly stage: Pick<Stage, 'invalidate' | 'world'>,
    private readonly warn: (sentence: string) => void,
  ) {}

  /** Never rejects. */
  fetch(src: string): Promise<HTMLImageElement | undefined> {
    if (this.#fetched?.src !== src) this.#fetched = { src, image: fetchImage(src) };
    return this.#fetched.image.catch(() => undefined);
  }

  async show(nadir: Nadir | undefined): Promise<void> {
    this.#wanted = nadir;
    if (nadir?.src !== this.#shown?.src) {
      this.#shown?.disc.free();
      this.#shown = undefined;
      this.stage.invalidate();
    }
    if (!nadir) return;
    const image = await this.fetch(nadir.src);
    if (this.#wanted !== nadir) return;
    if (!image)
      return void this.#fetched?.image.catch((error) => this.warn(asProblem(error, fileName(nadir.src)).message));
    this.#shown ??= { src: nadir.src, disc: new NadirDisc(image) };
    this.#shown.disc.degreesAcross = nadir.size ?? USUAL_NADIR;
    this.stage.world.add(this.#shown.disc);
    this.stage.invalidate();
  }
}
