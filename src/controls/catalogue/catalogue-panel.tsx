import { LogIn, LogOut, Search, X } from 'lucide';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Selection } from '../../input/commands';
import { Button, Icon } from '../../kit/button';
import { Popover } from '../../kit/popover';
import { useStyles } from '../../kit/styles';
import { t } from '../../language/text';
import type { OpenCatalogue } from '../../visit/catalogue/open-catalogue';
import type { Visit } from '../../visit/visit';
import styles from './catalogue.css?inline';
import { EntryGrid } from './entry-grid';
import { countOfVideos, listSelection } from './list-selection';
import { SignIn } from './sign-in';

function Lists({ lists: { label, options, chosen, choose } }: { lists: Selection }): VNode {
  return (
    <nav class="row lists" aria-label={label}>
      {options.map(({ id, label: name }) => (
        <Button key={id} label={name} pressed={id === chosen} onClick={() => choose(id)} />
      ))}
    </nav>
  );
}

export interface CataloguePanelProps {
  open: OpenCatalogue;
  visit: Pick<Visit, 'scene' | 'showEntry'>;
}

export function CataloguePanel({ open, visit }: CataloguePanelProps): VNode {
  useStyles(styles);
  const { browsing } = open;
  const { title, entries: all, wantsLogin } = open.catalogue.value;
  const count = browsing.entries.value.length;
  const lists = listSelection(open);
  const current = visit.scene.value?.id;
  const close = (): void => {
    if (current !== undefined) browsing.isOpen.value = false;
  };
  const isLocked = wantsLogin && all.length === 0;
  const panel = useRef<HTMLDivElement>(null);
  // The focus of the form that goes would pass to the nearest button, which signs out.
  useLayoutEffect(() => (isLocked ? () => panel.current?.focus() : undefined), [isLocked]);
  return (
    <div
      ref={panel}
      tabIndex={-1}
      class="panel catalogue"
      role="dialog"
      aria-label={title}
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <div class="row">
        {!isLocked && (
          <>
            <label class="search">
              <Icon icon={Search} />
              <input
                type="search"
                dir="auto"
                aria-label={t('Search')}
                placeholder={t('Search')}
                value={browsing.query.value}
                onInput={({ currentTarget }) => browsing.search(currentTarget.value)}
              />
            </label>
            <span class="muted" role="status">
              {countOfVideos(count)}
            </span>
          </>
        )}
        <div class="spacer" />
        {wantsLogin && !isLocked && (
          <Popover label={t('Sign in')} icon={LogIn}>
            {() => <SignIn open={open} />}
          </Popover>
        )}
        {open.session.value && (
          <Button label={t('Sign out')} icon={LogOut} look="quiet" onClick={() => open.signOut()} />
        )}
        {current !== undefined && <Button label={t('Close')} icon={X} look="quiet" onClick={close} />}
      </div>
      {lists && <Lists lists={lists} />}
      {isLocked && <SignIn open={open} />}
      {!isLocked && count === 0 && (
        <p class="muted">{all.length > 0 ? t('No title matches your search.') : t('This feed lists no videos.')}</p>
      )}
      {count > 0 && <EntryGrid browsing={browsing} current={current} onChoose={({ id }) => void visit.showEntry(id)} />}
    </div>
  );
}
