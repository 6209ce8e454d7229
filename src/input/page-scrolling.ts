function parentOf(element: Element): Element | null {
  const root = element.getRootNode();
  return element.parentElement ?? (root instanceof ShadowRoot ? root.host : null);
}

/** Whether a wheel or a swipe over `element` could scroll something round it. The viewer then leaves those alone. */
export function isInScrollingPage(element: Element): boolean {
  if (document.fullscreenElement) return false;
  for (let outer = parentOf(element); outer; outer = parentOf(outer)) {
    if (outer.scrollHeight <= outer.clientHeight + 1) continue;
    const { overflowY } = getComputedStyle(outer);
    if (
      overflowY === 'auto' ||
      overflowY === 'scroll' ||
      (outer === document.scrollingElement && overflowY === 'visible')
    )
      return true;
  }
  return false;
}
