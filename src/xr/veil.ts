import { Mesh, PlaneGeometry, ShaderMaterial } from 'three';
import { DRAW_ORDER, type Stage } from '../render/stage';

const SECONDS = { closing: 0.15, opening: 0.3 };

/** Hides a turn that the user's body did not make. */
export class Veil {
  readonly #opacity = { value: 0 };
  readonly #mesh = new Mesh(
    new PlaneGeometry(2, 2),
    new ShaderMaterial({
      uniforms: { opacity: this.#opacity },
      vertexShader: 'void main() { gl_Position = vec4(position.xy, 0.0, 1.0); }',
      fragmentShader: 'uniform float opacity; void main() { gl_FragColor = vec4(0.0, 0.0, 0.0, opacity); }',
      transparent: true,
      depthTest: false,
      depthWrite: false,
    }),
  );

  constructor(
    private readonly stage: Pick<Stage, 'animate' | 'scene'>,
    private readonly lifetime: AbortSignal,
  ) {
    stage.scene.add(Object.assign(this.#mesh, { renderOrder: DRAW_ORDER.veil, frustumCulled: false, visible: false }));
    lifetime.addEventListener('abort', () => {
      this.#mesh.removeFromParent();
      this.#mesh.geometry.dispose();
      this.#mesh.material.dispose();
    });
  }

  async behind(change: () => void): Promise<void> {
    await this.stage.animate(SECONDS.closing, (share) => this.#set(share), this.lifetime);
    if (this.lifetime.aborted) return;
    change();
    await this.stage.animate(SECONDS.opening, (share) => this.#set(1 - share), this.lifetime);
  }

  #set(opacity: number): void {
    this.#opacity.value = opacity;
    this.#mesh.visible = opacity > 0;
  }
}
