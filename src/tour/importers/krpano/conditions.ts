import type { Element } from './element';

/** Vantage takes what krpano would give a desktop browser. */
const DEVICE = new Set(['all', 'html5', 'webgl', 'css3d', 'desktop', 'normal', 'mouse', 'panovideosupport']);

/** Whether a list such as `html5+!mobile|tablet` or `html5.and.no-mobile` takes in that browser. */
export function suitsDevices(devices: string): boolean {
  const has = (name: string): boolean => {
    const device = name.replace(/^(no-|!)/, '');
    return DEVICE.has(device) === (device === name);
  };
  return devices
    .toLowerCase()
    .replace(/\s/g, '')
    .split(/\||\.or\./)
    .some((choice) => choice.split(/\+|\.and\./).every(has));
}

/** Whether its `if` holds while no variable is set, as at the start and outside krpano's VR mode. */
export function holdsAtStart(element: Element): boolean {
  const condition = element.get('if');
  return condition === undefined || /^(true|!.*|[\w.]+ *={2,3} *false|[\w.]+ *!={1,2} *true)$/is.test(condition);
}
