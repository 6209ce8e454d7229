// The app's head start uses this before anything else has loaded, so it must import nothing.

/** Past this, more pixels cost battery and show nothing. */
const MAX_PIXEL_RATIO = 2;

export const pixelRatio = (): number => Math.min(MAX_PIXEL_RATIO, devicePixelRatio);

let prepared: WebGL2RenderingContext | null = null;

/** Sizes a canvas, in CSS pixels, and gives its context. Nothing, where the browser has no WebGL 2. */
export function openContext(canvas: HTMLCanvasElement, width: number, height: number): WebGL2RenderingContext | null {
  // Resizing later would wait for the GPU, and so would setting the same size again.
  const size = { width: Math.floor(width * pixelRatio()), height: Math.floor(height * pixelRatio()) };
  if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
  // Asking for XR compatibility later can lose the context.
  return canvas.getContext('webgl2', { alpha: false, antialias: false, xrCompatible: 'xr' in navigator });
}

/** Opens the context of a viewer that will fill the window, while the GPU has no page to draw and is quick to answer. */
export function prepareCanvas(): void {
  prepared = openContext(document.createElement('canvas'), innerWidth, innerHeight);
}

export function takeCanvas(): HTMLCanvasElement {
  const canvas = prepared && !prepared.isContextLost() ? (prepared.canvas as HTMLCanvasElement) : undefined;
  prepared = null;
  return canvas ?? document.createElement('canvas');
}
