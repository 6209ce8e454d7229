import { effect, untracked } from '@preact/signals-core';
import type { Targets } from '../../features/targets';
import { clamp } from '../../geometry/angles';
import { type Point, pointAt } from '../../geometry/camera';
import type { Look } from '../../input/look';
import type { Target } from '../../input/target';
import type { Stage } from '../../render/stage';

/** Up to this many buttons follow every frame. More wait for the view to rest, since pointers do not need them. */
const FEW = 24;
const REST_MS = 120;
/** With no hover, the hotspot within this many degrees of the middle shows its label. */
const NEAR_MIDDLE = 16;

/** Mirrors the targets as buttons, for keyboards and screen readers, and writes the label of the one in use. */
export function mirrorHotspots(
  surface: HTMLElement,
  {
    targets,
    look,
    stage,
  }: { targets: Targets; look: Pick<Look, 'animateTo' | 'view'>; stage: Pick<Stage, 'immersive' | 'size'> },
  lifetime: AbortSignal,
): void {
  const layer = surface.appendChild(Object.assign(document.createElement('div'), { className: 'hotspots' }));
  const label = surface.appendChild(
    Object.assign(document.createElement('div'), { className: 'hotspot-label', dir: 'auto', ariaHidden: 'true' }),
  );
  const cannotHover = matchMedia('(hover: none)');
  let buttons = new Map<Target, HTMLButtonElement>();
  let resting: ReturnType<typeof setTimeout> | undefined;

  function onScreen({ direction }: Target): Point | undefined {
    const size = stage.size.peek();
    const point = pointAt(look.view.peek(), size, direction);
    return point && point.x >= 0 && point.x <= size.width && point.y >= 0 && point.y <= size.height ? point : undefined;
  }

  function makeButton(target: Target): HTMLButtonElement {
    const button = Object.assign(document.createElement('button'), {
      type: 'button',
      className: 'hotspot',
      ariaLabel: target.label,
    });
    // A pointer's own click has already gone through the ray.
    button.addEventListener('click', ({ detail }) => detail === 0 && target.select());
    button.addEventListener('focus', () => {
      if (!button.matches(':focus-visible')) return;
      targets.lit.value = target;
      if (!onScreen(target)) void look.animateTo(target.direction);
    });
    button.addEventListener('blur', () => {
      if (targets.lit.peek() === target) targets.lit.value = undefined;
    });
    return button;
  }

  function placeButtons(): void {
    for (const [target, button] of buttons) {
      const point = onScreen(target);
      button.hidden = !target.isShown;
      button.classList.toggle('away', !point);
      button.style.translate = point ? `${Math.round(point.x)}px ${Math.round(point.y)}px` : '';
    }
  }

  function placeLabel(): void {
    const target = targets.lit.value ?? (cannotHover.matches ? targets.pick(look.view.peek(), NEAR_MIDDLE) : undefined);
    const point = target && onScreen(target);
    surface.classList.toggle('pointing', targets.lit.value !== undefined);
    label.hidden = !point;
    if (!point) return;
    if (label.textContent !== target.label) label.textContent = target.label;
    const margin = label.offsetWidth / 2 + 4;
    label.style.translate = `${Math.round(clamp(point.x, margin, stage.size.peek().width - margin))}px ${Math.round(point.y)}px`;
  }

  function rebuild(all: Target[]): void {
    const kept = buttons;
    const hadFocus = layer.matches(':focus-within');
    buttons = new Map(all.map((target) => [target, kept.get(target) ?? layer.appendChild(makeButton(target))]));
    for (const [target, button] of kept) if (!buttons.has(target)) button.remove();
    if (hadFocus && !layer.matches(':focus-within')) surface.focus({ preventScroll: true });
    placeButtons();
  }

  /** Reads what moves the targets on screen, so that an effect follows it. False in a headset. */
  const isFollowing = (): boolean =>
    !stage.immersive.value &&
    [look.view, stage.size, targets.moves, targets.all].every(({ value }) => value !== undefined);

  const stops = [
    effect(() => {
      const all = targets.all.value;
      untracked(() => rebuild(all));
    }),
    effect(() => {
      if (!isFollowing()) return;
      clearTimeout(resting);
      if (buttons.size <= FEW) placeButtons();
      else resting = setTimeout(placeButtons, REST_MS);
    }),
    effect(() => {
      layer.hidden = stage.immersive.value !== undefined;
      if (isFollowing()) placeLabel();
      else label.hidden = true;
    }),
  ];
  lifetime.addEventListener('abort', () => {
    for (const stop of stops) stop();
    clearTimeout(resting);
  });
}
