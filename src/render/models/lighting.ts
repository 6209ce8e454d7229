import { Color, DirectionalLight, Group, HemisphereLight, Scene } from 'three';
import type { Panorama } from '../panorama/panorama';
import type { Stage } from '../stage';
import { Environment } from './environment';

/** Lights a scene's models by its panorama, or by plain lamps where there is none. */
export class Lighting {
  readonly #lamps = new Group();
  readonly #environment: Environment;
  #surroundings?: { dispose(): void };

  constructor(private readonly stage: Stage) {
    this.#environment = new Environment(stage.renderer);
    const sun = new DirectionalLight(0xffffff, 1.8);
    sun.position.set(-1, 2, 3);
    this.#lamps.add(new HemisphereLight(0xffffff, 0x666666, 1.8), sun, sun.target);
  }

  takeFrom(panorama: Panorama): void {
    const { scene, world } = this.stage;
    const surroundings = panorama.surroundings();
    const room = new Scene().add(surroundings.object);
    const isEmpty = panorama.picture.patches.length === 0;
    // Where there is no picture, a metal would mirror only black.
    room.background = new Color(0x777777);
    if (isEmpty) world.add(this.#lamps);
    this.#environment.takeFrom(room);
    // Disposing of the last material of its kind would have its shader compiled again next time.
    this.#surroundings?.dispose();
    this.#surroundings = surroundings;
    scene.environment = this.#environment.texture;
    this.stage.invalidate();
  }

  /** A headset turns the world, and the light must turn with it. */
  follow(): void {
    this.stage.scene.environmentRotation.copy(this.stage.world.rotation);
  }

  dispose(): void {
    this.#lamps.removeFromParent();
    if (this.stage.scene.environment === this.#environment.texture) this.stage.scene.environment = null;
    this.#environment.dispose();
    this.#surroundings?.dispose();
  }
}
