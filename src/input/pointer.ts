import { type Direction, wrapDegrees } from '../geometry/angles';
import type { Point } from '../geometry/camera';
import type { Look } from './look';
import { isInScrollingPage } from './page-scrolling';

interface Pointing {
  /** A mouse or pen is over this point, or has left. */
  hover(point: Point | undefined): void;
  tap(point: Point): void;
}

/** A press that strays less than this many pixels is a tap. */
const TAP_SLOP = 7;
/** A release coasts at the speed of the drag's last moments. */
const FLING_MS = 90;
const PIXELS_PER_WHEEL_UNIT = [1, 30, 400];

const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

function grip([first, second]: Point[]): { centre: Point; spread: number } {
  if (!first || !second) return { centre: first ?? { x: 0, y: 0 }, spread: 1 };
  return {
    centre: { x: (first.x + second.x) / 2, y: (first.y + second.y) / 2 },
    spread: Math.max(1, distance(first, second)),
  };
}

/** Where an event happened, in `surface`'s own pixels, whatever scale a page has given it. */
export function pointOn(surface: HTMLElement, { clientX, clientY }: MouseEvent): Point {
  const box = surface.getBoundingClientRect();
  return {
    x: ((clientX - box.left) * surface.clientWidth) / box.width,
    y: ((clientY - box.top) * surface.clientHeight) / box.height,
  };
}

/** Mouse, touch, pen and wheel on `surface`: drag with inertia, pinch, zoom, hover and tap. */
export function listenToPointers(surface: HTMLElement, look: Look, pointing: Pointing, signal: AbortSignal): void {
  const down = new Map<number, Point>();
  let tapStart: Point | undefined;
  let recent: { time: number; moved: Direction }[] = [];

  function press(event: PointerEvent): void {
    if (event.button !== 0) return;
    const point = pointOn(surface, event);
    down.set(event.pointerId, point);
    tapStart = down.size === 1 ? point : undefined;
    recent = [];
    look.stop();
    // Only a real pointer can be captured.
    if (event.isTrusted) surface.setPointerCapture(event.pointerId);
  }

  function move(event: PointerEvent): void {
    const point = pointOn(surface, event);
    // A context menu, which Ctrl and a click opens on a Mac, takes the release for itself.
    if (event.isTrusted && event.pointerType === 'mouse' && event.buttons === 0) down.delete(event.pointerId);
    if (!down.has(event.pointerId)) {
      if (event.pointerType !== 'touch') pointing.hover(point);
      return;
    }
    if (tapStart && distance(tapStart, point) < TAP_SLOP) return;
    if (tapStart) pointing.hover(undefined);
    tapStart = undefined;

    const before = grip([...down.values()]);
    down.set(event.pointerId, point);
    const after = grip([...down.values()]);
    const from = look.view.peek();
    look.drag(before.centre, after.centre, after.spread / before.spread);
    const to = look.view.peek();
    recent = recent.filter(({ time }) => down.size === 1 && event.timeStamp - time < 2 * FLING_MS);
    recent.push({
      time: event.timeStamp,
      moved: { yaw: wrapDegrees(to.yaw - from.yaw), pitch: to.pitch - from.pitch },
    });
  }

  function fling(now: number): void {
    const [first, ...rest] = recent;
    const last = rest.at(-1);
    if (!first || !last || now - last.time > FLING_MS) return;
    const seconds = Math.max(0.016, (now - first.time) / 1000);
    const speed = (axis: keyof Direction): number => rest.reduce((sum, { moved }) => sum + moved[axis], 0) / seconds;
    look.coast({ yaw: speed('yaw'), pitch: speed('pitch') });
  }

  function release(event: PointerEvent): void {
    if (!down.delete(event.pointerId)) return;
    if (event.type === 'pointerup' && down.size === 0) {
      if (tapStart) pointing.tap(pointOn(surface, event));
      else fling(event.timeStamp);
    }
    recent = [];
  }

  function wheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey && isInScrollingPage(surface)) return;
    event.preventDefault();
    const pixels = event.deltaY * (PIXELS_PER_WHEEL_UNIT[event.deltaMode] ?? 1);
    // A trackpad's pinch arrives as a wheel with Ctrl held, in much smaller steps.
    const rate = event.ctrlKey && Math.abs(pixels) < 40 ? 0.01 : 0.0015;
    const point = pointOn(surface, event);
    look.drag(point, point, Math.exp(-pixels * rate));
  }

  surface.addEventListener('pointerdown', press, { signal });
  surface.addEventListener('pointermove', move, { signal });
  surface.addEventListener('pointerup', release, { signal });
  surface.addEventListener('pointercancel', release, { signal });
  surface.addEventListener('pointerleave', () => pointing.hover(undefined), { signal });
  surface.addEventListener('wheel', wheel, { signal, passive: false });

  // Browsers read touch-action before a touch starts, so it follows the page's size.
  const pageSize = new ResizeObserver(() => {
    surface.style.touchAction = isInScrollingPage(surface) ? 'pan-y' : 'none';
  });
  for (const element of [document.documentElement, document.body, surface]) pageSize.observe(element);
  signal.addEventListener('abort', () => pageSize.disconnect());
}
