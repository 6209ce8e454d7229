import { render } from 'preact';
import type { Problem } from '../../tour/problem';
import type { Viewer } from '../viewer';
import { Controls } from './controls';
import { mirrorHotspots } from './hotspot-mirror';
import { keepFocusIn } from './keep-focus';
import kitStyles from './kit.css?inline';
import { Alert } from './messages';
import { adoptStyles, StyleRoot } from './styles';
import viewerStyles from './viewer.css?inline';

interface Interface {
  showControls(viewer: Viewer): void;
  /** For when there can be no viewer at all. */
  showProblem(problem: Problem): void;
  unmount(): void;
}

/** Fills the element's shadow root with `surface` and, over it, the layer of controls. */
export function mountInterface(root: ShadowRoot, surface: HTMLElement): Interface {
  adoptStyles(root, kitStyles);
  adoptStyles(root, viewerStyles);
  const layer = Object.assign(document.createElement('div'), { className: 'interface' });
  Object.assign(surface, {
    className: 'surface',
    tabIndex: 0,
    role: 'group',
    ariaLabel: '360° view. Arrow keys look round; plus and minus zoom.',
  });
  root.append(surface, layer);
  return {
    showControls(viewer): void {
      mirrorHotspots(viewer);
      keepFocusIn(layer, viewer.lifetime);
      render(
        <StyleRoot.Provider value={root}>
          <Controls viewer={viewer} />
        </StyleRoot.Provider>,
        layer,
      );
    },
    showProblem: (problem) => render(<Alert problem={problem} isAlone />, layer),
    unmount(): void {
      render(null, layer);
      root.replaceChildren();
    },
  };
}
