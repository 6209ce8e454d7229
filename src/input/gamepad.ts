import type { Stage } from '../render/stage';
import type { Look } from './look';

/** Drift and a resting thumb stay inside this share of a stick's travel. */
const DEAD_ZONE = 0.2;

/** Indexes in the standard mapping. */
const BUTTONS = { select: 0, back: 1, play: 2, zoomOut: 6, zoomIn: 7, start: 9, skipBack: 14, skipOn: 15 };

interface GamepadActions {
  /** The pad has moved the view, whose middle is its pointer. */
  aim(): void;
  select(): void;
  back(): void;
  togglePlay(): void;
  skip(direction: 1 | -1): void;
}

/** A stick's tilt, rising from nothing at the edge of the dead zone. */
function pastDeadZone(x = 0, y = 0): [x: number, y: number] {
  const tilt = Math.hypot(x, y);
  const scale = tilt > DEAD_ZONE ? (Math.min(1, tilt) - DEAD_ZONE) / (1 - DEAD_ZONE) / tilt : 0;
  return [x * scale, y * scale];
}

/** Tells which buttons have gone down since the last call. A pad is updated in place, so its state is copied. */
export function pressWatcher(): (pad: Gamepad) => (button: number) => boolean {
  let before: boolean[] = [];
  return ({ buttons }) => {
    const [now, then] = [buttons.map((button) => button?.pressed ?? false), before];
    before = now;
    return (button) => now[button] === true && !then[button];
  };
}

/** Reads the first gamepad in each frame, for as long as there is one. */
export function lookByGamepad(
  look: Pick<Look, 'turn' | 'view' | 'zoom'>,
  stage: Pick<Stage, 'onFrame' | 'wake'>,
  actions: GamepadActions,
  signal: AbortSignal,
): void {
  const watchPresses = pressWatcher();
  const stop = stage.onFrame('move', ({ elapsed }) => {
    const pad = navigator.getGamepads().find((each) => each?.connected && each.mapping !== 'xr-standard');
    if (!pad) return;
    stage.wake();
    const [x, y] = pastDeadZone(pad.axes[0], pad.axes[1]);
    const held = (button: number): number => pad.buttons[button]?.value ?? 0;
    const zoom = held(BUTTONS.zoomIn) - held(BUTTONS.zoomOut) - pastDeadZone(0, pad.axes[3])[1];
    const degrees = 1.4 * look.view.peek().fov * elapsed;
    if (x || y) look.turn({ yaw: x * degrees, pitch: -y * degrees });
    if (zoom) look.zoom(Math.exp(1.5 * zoom * elapsed));
    if (x || y || zoom) actions.aim();

    const isPressed = watchPresses(pad);
    if (isPressed(BUTTONS.select)) actions.select();
    if (isPressed(BUTTONS.back)) actions.back();
    if (isPressed(BUTTONS.play) || isPressed(BUTTONS.start)) actions.togglePlay();
    if (isPressed(BUTTONS.skipBack)) actions.skip(-1);
    if (isPressed(BUTTONS.skipOn)) actions.skip(1);
  });
  signal.addEventListener('abort', stop);
  addEventListener('gamepadconnected', () => stage.wake(), { signal });
  stage.wake();
}
