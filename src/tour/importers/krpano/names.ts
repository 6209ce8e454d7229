import type { Element } from './element';

const STYLED = ['hotspot', 'image', 'view', 'plugin'];

const nameOf = (element: Element): string => element.get('name')?.toLowerCase() ?? '';

/** By their names in lower case. */
export function byName(elements: Element[]): Map<string, Element> {
  return new Map(elements.map((element) => [nameOf(element), element]));
}

/** A second hotspot or style of the same name changes the first instead of adding one. */
export function mergeNamesakes(holder: Element): void {
  const firsts = new Map<string, Element>();
  holder.children = holder.children.filter((child) => {
    if ((child.tag !== 'hotspot' && child.tag !== 'style') || !nameOf(child)) return true;
    const key = `${child.tag} ${nameOf(child)}`;
    const first = firsts.get(key) ?? child;
    firsts.set(key, first);
    for (const [attribute, value] of child.attributes) first.attributes.set(attribute, value);
    return first === child;
  });
}

/** Gives each element the styles that it names. Of `style="a|b"`, b is the stronger. */
export function applyStyles(root: Element): void {
  const shared = byName(root.all('style'));
  for (const holder of [root, ...root.all('scene')]) {
    const own = byName(holder.all('style'));
    for (const element of holder.children.filter(({ tag }) => STYLED.includes(tag))) {
      const names = element.get('style')?.toLowerCase().split('|') ?? [];
      element.styles = names.reverse().flatMap((name) => own.get(name.trim()) ?? shared.get(name.trim()) ?? []);
    }
  }
}
