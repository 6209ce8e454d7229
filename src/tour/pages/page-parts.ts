import { Parser } from 'htmlparser2';

/** What in a web page may lead to a tour. Paths are as written. */
interface PageParts {
  title?: string;
  /** From `<base>`. */
  base?: string;
  /** The tour of a site that Vantage made. */
  siteTour?: string;
  inlineScripts: string[];
  scriptPaths: string[];
  /** The pages that it frames or forwards to. */
  pagePaths: string[];
}

const SCRIPT_TYPE = /^$|module|(java|ecma)script/i;

export function pageParts(html: string): PageParts {
  const parts: PageParts = { inlineScripts: [], scriptPaths: [], pagePaths: [] };
  let text = '';
  let isScript = false;
  new Parser({
    onopentag(tag, { src, href, name, content = '', type = '', 'http-equiv': header }): void {
      text = '';
      isScript = tag === 'script' && SCRIPT_TYPE.test(type);
      if (isScript && src) parts.scriptPaths.push(src);
      if (/^i?frame$/.test(tag) && src) parts.pagePaths.push(src);
      if (tag === 'base') parts.base ??= href;
      if (name === 'vantage-tour') parts.siteTour = content;
      const forward = /^refresh$/i.test(header ?? '') && /url\s*=\s*['"]?([^'"]+)/i.exec(content)?.[1];
      if (forward) parts.pagePaths.push(forward);
    },
    ontext(more): void {
      text += more;
    },
    onclosetag(tag): void {
      if (tag === 'title') parts.title ??= text.replace(/\s+/g, ' ').trim() || undefined;
      if (tag === 'script' && isScript && text.trim()) parts.inlineScripts.push(text);
    },
  }).end(html);
  return parts;
}
