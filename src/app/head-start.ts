// Built as a script of its own, which asks for the picture while the app is still on its way. It must import nothing.

const parameters = new URLSearchParams(location.search);

/** The tour that this site was published for. */
export const ownTour = document.querySelector<HTMLMetaElement>('meta[name=vantage-tour]')?.content || undefined;

const isForViewer = !['library', 'edit', 'local'].some((name) => parameters.has(name));
const link = isForViewer ? parameters.get('src') || ownTour : undefined;
const url = link && URL.canParse(link, location.href) ? new URL(link, location.href).href.replace(/#.*/s, '') : '';
const request = new AbortController();

export const headStart = url.startsWith('http')
  ? { url, request, response: fetch(url, { signal: request.signal }) }
  : undefined;

// Whoever takes the response reports its failure.
headStart?.response.catch(() => {});
