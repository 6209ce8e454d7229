import { LINK_PARAMETERS, type LinkParameter } from '../visit/link';

type Setting = string | number | boolean | null;

/** Each sets the attribute of its name, and null removes that. */
export interface AttributeProperties {
  src: string | null;
  /** The id of the scene on screen. */
  scene: string | null;
  yaw: number;
  pitch: number;
  fov: number;
  /** The scene's time in seconds. */
  t: number;
  projection: string | null;
  stereo: string | null;
  ui: string | null;
  get autorotate(): string | null;
  set autorotate(value: Setting);
  get slideshow(): string | null;
  set slideshow(value: Setting);
  get kiosk(): string | null;
  set kiosk(value: Setting);
  get planet(): string | null;
  set planet(value: string | boolean | null);
  limits: string | null;
  nadir: string | null;
}

/**
 * Each gives its attribute, unless `live` knows better. Every element has `lang` already.
 * @internal
 */
export function defineAttributeProperties<Host extends HTMLElement>(
  prototype: Host,
  live: { [Name in LinkParameter]?: (host: Host) => string | number | undefined },
): void {
  for (const name of LINK_PARAMETERS.filter((each) => each !== 'lang')) {
    Object.defineProperty(prototype, name, {
      configurable: true,
      get(this: Host) {
        return live[name]?.(this) ?? this.getAttribute(name);
      },
      set(this: Host, value?: Setting) {
        if (value === null || value === undefined) this.removeAttribute(name);
        else this.setAttribute(name, String(value));
      },
    });
  }
}
