/** One plays while the next scene's loads. */
const KEPT = 2;

// Safari grants sound to an element rather than to the page, so elements are used again.
const spares: HTMLVideoElement[] = [];
let inUse = 0;

function createElement(): HTMLVideoElement {
  return Object.assign(document.createElement('video'), {
    crossOrigin: 'anonymous',
    playsInline: true,
    preload: 'auto',
  });
}

export function takeElement(): HTMLVideoElement {
  inUse++;
  return spares.pop() ?? createElement();
}

/** Frees the element's decoder and connections. */
export function returnElement(video: HTMLVideoElement): void {
  video.pause();
  video.removeAttribute('src');
  video.replaceChildren();
  video.defaultPlaybackRate = 1;
  video.load();
  if (--inUse + spares.length < KEPT) spares.push(video);
}

/** Call it inside a tap, click or select, so that videos opened later may start with sound. */
export function allowSound(): void {
  while (inUse + spares.length < KEPT) spares.push(createElement());
  for (const video of spares) video.load();
}
