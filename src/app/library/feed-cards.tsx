import { Rss, Trash2 } from 'lucide';
import type { VNode } from 'preact';
import { Button, Icon } from '../../kit/button';
import { t } from '../../language/text';
import { forgetFeed, type RememberedFeed } from '../../offline/feeds';

function FeedCard({ feed, onOpen }: { feed: RememberedFeed; onOpen(url: string): void }): VNode {
  const { url, title, count, thumbnails } = feed;
  return (
    <li class="panel tour-card">
      <button type="button" class="plain opener" onClick={() => onOpen(url)}>
        <span class="cover strip">
          <Icon icon={Rss} />
          <span>
            {thumbnails.map((src) => (
              <img
                key={src}
                src={src}
                alt=""
                referrerpolicy="no-referrer"
                onError={(event) => (event.currentTarget.hidden = true)}
              />
            ))}
          </span>
        </span>
        <strong dir="auto">{title}</strong>
      </button>
      <Button label={t('Forget {title}', { title })} icon={Trash2} look="quiet" onClick={() => forgetFeed(url)} />
      <div class="stack download muted">
        {count > 0 ? t('{count, plural, one {A feed of # video} other {A feed of # videos}}', { count }) : t('A feed')}
      </div>
    </li>
  );
}

export function FeedCards({ feeds, onOpen }: { feeds: RememberedFeed[]; onOpen(url: string): void }): VNode {
  return (
    <ul class="cards" aria-label={t('Feeds')}>
      {feeds.map((feed) => (
        <FeedCard key={feed.url} feed={feed} onOpen={onOpen} />
      ))}
    </ul>
  );
}
