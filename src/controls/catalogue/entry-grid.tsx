import { Film } from 'lucide';
import type { VNode } from 'preact';
import { useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { clamp } from '../../geometry/angles';
import { Icon } from '../../kit/button';
import { t } from '../../language/text';
import type { Entry } from '../../tour/catalogue/read-catalogue';
import type { Browsing } from '../../visit/catalogue/browsing';
import { clockTime } from '../commands/player-commands';

/** CSS pixels. A row is a 16:9 picture, and this much for two lines of title and the gaps. */
const [NARROWEST, WIDEST, BELOW_PICTURE] = [150, 250, 56];
/** Rows kept beyond each edge, so that Tab always has a next button to go to. */
const SPARE_ROWS = 2;
/** A card that only flies past asks for no picture. */
const PICTURE_DELAY_MS = 120;

function Thumbnail({ url }: { url: string }): VNode | null {
  const [state, setState] = useState<'passing' | 'coming' | 'shown' | 'failed'>('passing');
  useEffect(() => {
    const timer = setTimeout(() => setState('coming'), PICTURE_DELAY_MS);
    return () => clearTimeout(timer);
  }, []);
  if (state === 'passing' || state === 'failed') return null;
  return (
    <img
      src={url}
      alt=""
      class={state}
      decoding="async"
      referrerpolicy="no-referrer"
      draggable={false}
      onLoad={() => setState('shown')}
      onError={() => setState('failed')}
    />
  );
}

interface GridProps {
  browsing: Browsing;
  /** The id of the entry that is playing. */
  current?: string;
  onChoose(entry: Entry): void;
}

/** Only the rows in view exist, so ten thousand entries cost what a hundred do. */
export function EntryGrid({ browsing, current, onChoose }: GridProps): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const [{ width, height }, setSize] = useState({ width: 0, height: 0 });
  const entries = browsing.entries.value;
  const columns = Math.max(1, Math.floor(width / clamp(width / 4, NARROWEST, WIDEST)));
  const rowHeight = Math.round((width / columns) * (9 / 16)) + BELOW_PICTURE;
  const topRow = Math.floor(browsing.position.value / columns);

  useLayoutEffect(() => {
    const observer = new ResizeObserver(([box]) => box && setSize(box.contentRect));
    if (scroller.current) observer.observe(scroller.current);
    return () => observer.disconnect();
  }, []);
  useLayoutEffect(() => scroller.current?.scrollTo(0, topRow * rowHeight), [entries, columns, rowHeight]);
  const follow = (): void => {
    const row = Math.max(0, Math.floor((scroller.current?.scrollTop ?? 0) / rowHeight));
    if (row !== topRow) browsing.position.value = row * columns;
  };

  const firstRow = Math.max(0, topRow - SPARE_ROWS);
  const first = firstRow * columns;
  const end = width > 0 ? (topRow + Math.ceil(height / rowHeight) + SPARE_ROWS) * columns : 0;
  const style = {
    height: `${Math.ceil(entries.length / columns) * rowHeight}px`,
    paddingTop: `${firstRow * rowHeight}px`,
    grid: `auto-flow ${rowHeight}px / repeat(${columns}, minmax(0, 1fr))`,
  };
  return (
    <div ref={scroller} class="entries" onScroll={follow}>
      <ul aria-label={t('Videos')} style={style}>
        {entries.slice(first, end).map((entry, index) => (
          <li key={entry.url} aria-setsize={entries.length} aria-posinset={first + index + 1}>
            <button
              type="button"
              class="plain"
              title={entry.title}
              aria-current={entry.id === current}
              onClick={() => onChoose(entry)}
            >
              <span class="poster" aria-hidden="true">
                <Icon icon={Film} />
                {entry.thumbnail && <Thumbnail url={entry.thumbnail} />}
                {entry.seconds && <time>{clockTime(entry.seconds)}</time>}
              </span>
              <span class="title" dir="auto">
                {entry.title}
              </span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
