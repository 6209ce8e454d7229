/** The simple properties of one XMP namespace. */
export interface Properties {
  text(name: string): string | undefined;
  number(name: string): number | undefined;
}

/**
 * Finds properties written as attributes or as elements. This searches rather than parses: workers have no XML parser,
 * and cameras write packets that a strict one would refuse.
 */
export function xmpProperties(xml: string, namespace: string, usualPrefix: string): Properties {
  const declarations = [...xml.matchAll(/xmlns:([\w-]{1,40})\s*=\s*["']([^"']{1,100})/g)];
  const declared = declarations.filter(([, , uri]) => uri?.includes(namespace)).map(([, prefix]) => prefix);
  const prefixes = [...new Set([usualPrefix, ...declared])].join('|');

  function text(name: string): string | undefined {
    const opening = new RegExp(`[\\s<](?:${prefixes}):${name}(?:\\s*=\\s*(["'])|(?:\\s[^<>]{0,200})?>)`).exec(xml);
    if (!opening) return undefined;
    const start = opening.index + opening[0].length;
    const end = xml.indexOf(opening[1] ?? '<', start);
    return (end > start && xml.slice(start, end).trim()) || undefined;
  }

  return {
    text,
    number(name): number | undefined {
      // Some phones write a decimal comma.
      const value = Number(text(name)?.replace(',', '.'));
      return Number.isFinite(value) ? value : undefined;
    },
  };
}
