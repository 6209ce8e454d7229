import { Image } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { resolvePath } from '../../tour/paths';
import type { Viewer } from '../viewer';
import { TourImage } from './card';
import { Icon } from './kit';

export function SceneList({ viewer }: { viewer: Viewer }): VNode | null {
  const open = viewer.visit.open.value;
  const current = viewer.scene.value?.id;
  const list = useRef<HTMLUListElement>(null);
  useLayoutEffect(() => {
    const item = list.current?.querySelector('[aria-current=true]')?.parentElement;
    if (item && list.current)
      list.current.scrollLeft = item.offsetLeft - (list.current.clientWidth - item.clientWidth) / 2;
  }, [current]);
  if (!open) return null;
  return (
    <ul ref={list} class="panel scenes" aria-label="Scenes">
      {open.tour.scenes.map(({ id, title = id, thumbnail }) => (
        <li key={id}>
          <button type="button" aria-current={id === current} onClick={() => void viewer.visit.goTo(id)}>
            {thumbnail ? <TourImage url={resolvePath(thumbnail, open.base)} /> : <Icon icon={Image} />}
            <span dir="auto">{title}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
