import { Image } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Selection } from '../../input/commands';
import { Icon } from '../../kit/button';
import { TourImage } from '../../kit/tour-image';

export function SceneList({ scenes }: { scenes: Selection }): VNode {
  const list = useRef<HTMLUListElement>(null);
  useLayoutEffect(() => {
    const item = list.current?.querySelector('[aria-current=true]')?.parentElement;
    if (item && list.current)
      list.current.scrollLeft = item.offsetLeft - (list.current.clientWidth - item.clientWidth) / 2;
  }, [scenes.chosen]);
  return (
    <ul ref={list} class="panel scenes" aria-label={scenes.label}>
      {scenes.options.map(({ id, label, image }) => (
        <li key={id}>
          <button
            type="button"
            class="plain poster"
            aria-current={id === scenes.chosen}
            onClick={() => scenes.choose(id)}
          >
            {image ? <TourImage url={image} /> : <Icon icon={Image} />}
            <span dir="auto">{label}</span>
          </button>
        </li>
      ))}
    </ul>
  );
}
