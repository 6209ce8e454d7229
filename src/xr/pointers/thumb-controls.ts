import { pressWatcher } from '../../input/gamepad';
import { SKIP_SECONDS, skip, togglePlay } from '../../media/video/playback';
import type { Immersion } from '../immersion';

const SNAP_DEGREES = 30;
/** A stick acts once on passing `push`, and again only after it has come back within `rest`. */
const TILT = { push: 0.7, rest: 0.3 };
/** Indexes in the `xr-standard` mapping. */
const BUTTONS = { squeeze: 1, lower: 4, upper: 5 };

/** Gives the function that reads one controller's stick and buttons in each frame. */
export function thumbControls({ content, panels }: Immersion): (pad: Gamepad) => void {
  const watchPresses = pressWatcher();
  let isPushed = false;

  function push(x: number, y: number): void {
    const { look, playback } = content;
    if (Math.abs(x) > Math.abs(y)) look.turn({ yaw: Math.sign(x) * SNAP_DEGREES, pitch: 0 });
    else if (look.handle) look.zoom(y < 0 ? 1.25 : 0.8);
    else skip(playback(), -Math.sign(y) * SKIP_SECONDS);
  }

  return (pad) => {
    // An axis that a controller lacks may be null.
    const [x, y] = [pad.axes[2] ?? 0, pad.axes[3] ?? 0];
    const tilt = Math.hypot(x, y);
    if (!isPushed && tilt > TILT.push) push(x, y);
    isPushed = tilt > (isPushed ? TILT.rest : TILT.push);

    const isPressed = watchPresses(pad);
    if (isPressed(BUTTONS.lower)) togglePlay(content.playback());
    if (isPressed(BUTTONS.upper) || isPressed(BUTTONS.squeeze)) panels.toggle();
  };
}
