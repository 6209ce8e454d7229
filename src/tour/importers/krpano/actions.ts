import { parseNumber } from '../../values';
import type { Element } from './element';
import type { LookAt } from './view';

/** What a plain script does. */
interface Effect {
  /** A scene's name as written, or its index. */
  scene?: string;
  keepsView: boolean;
  lookAt: LookAt;
  url?: string;
}

const CALL = /\b([a-z_]\w{0,60})\s*\(([^()]{0,500})\)/gi;
/** Longer ones are a skin's machinery, not a shorthand for `loadscene`. */
const LONGEST_SCRIPT = 1000;

const unquote = (text: string): string => text.trim().replace(/^(['"])(.*)\1$/s, '$2');

/**
 * Reads `loadscene`, `lookat`, `lookto` and `openurl` out of a script, and out of the short actions that it calls. Nothing is run:
 * a script that could lead to several scenes leads to none.
 */
export function effectOf(script: string, actions: Map<string, Element>): Effect {
  const code = script.slice(0, LONGEST_SCRIPT).replace(CALL, (call, name: string, list: string) => {
    const body = /loadscene|lookat/i.test(name) ? undefined : actions.get(name.toLowerCase())?.text.trim();
    if (body === undefined || body.length > LONGEST_SCRIPT) return call;
    const values = list.split(',').map(unquote);
    return body.replace(/%(\d)/g, (_match, place: string) => values[Number(place) - 1] ?? '');
  });
  const targets = [...code.matchAll(/loadscene\s*\(\s*(['"]?)([^,;()'"]+)\1[ \t]*[,)]/gi)];
  const scenes = new Set(targets.map(([, , name = '']) => name.trim()));
  const look = /(?:\b|_)look(?:at|to)\s*\(([^()]*)\)/i.exec(code.slice(targets[0]?.index))?.[1];
  const variable = (name: string): number | undefined =>
    parseNumber(
      new RegExp(`view\\.${name}\\s*[=,]\\s*([-+.\\d]+)`, 'i').exec(code.slice(targets[0]?.index))?.[1] ?? '',
    );
  const [, quoted, bare] = /\bopenurl\s*\(\s*(?:['"]([^'"]+)['"]|([^,()\s]+))\s*[,)]/i.exec(code) ?? [];
  return {
    scene: scenes.size === 1 ? [...scenes][0] : undefined,
    keepsView: /\bKEEP(VIEW|LOOKAT)\b/i.test(code),
    lookAt: look ? parseLookAt(look) : [variable('hlookat'), variable('vlookat'), variable('fov')],
    url: quoted ?? bare,
  };
}

/** From "h,v,fov", of which the last ones may be missing. */
export function parseLookAt(list: string): LookAt {
  const [hlookat, vlookat, fov] = list.split(',').map(parseNumber);
  return [hlookat, vlookat, fov];
}
