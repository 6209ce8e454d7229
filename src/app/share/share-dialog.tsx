import { Camera, Check, Copy, Share2 } from 'lucide';
import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import { type AppViewer, SHOWING_PARAMETERS } from '../../element/for-app';
import { Button } from '../../kit/button';
import { Dialog } from '../../kit/dialog';
import { useStyles } from '../../kit/styles';
import { t } from '../../language/text';
import { savedPlace } from '../../offline/saved-folder';
import { ownTour } from '../head-start';
import { entryFor } from '../library/save-open-tour';
import { attempt } from '../notices';
import { download } from '../save-as';
import { QrCode } from './qr-code';
import styles from './share.css?inline';
import { embedCode, linkTo } from './view-link';

export type Shared = Pick<AppViewer, 'element' | 'visit' | 'size' | 'correction' | 'snapshot'>;

/** Nothing for what exists only on this device. A saved copy is shared by the address that it came from. */
function linkToView({ element, visit, correction }: Shared): string | undefined {
  const open = visit.open.peek();
  const src = open?.link && savedPlace(open.link) ? entryFor(open)?.link : open?.link;
  if (!open || !src || !/^https?:/.test(src)) return undefined;
  const { projection, stereo } = correction() ?? {};
  const asked = SHOWING_PARAMETERS.map((name) => [name, element.getAttribute(name)]);
  const moment = {
    src: ownTour && new URL(ownTour, location.href).href === src ? undefined : src,
    scene: open.tour.scenes.length > 1 ? visit.scene.peek()?.id : undefined,
    view: element.getView(),
    seconds: visit.playback.peek()?.live.peek() === 'no' ? element.t : 0,
    more: { projection, stereo, ...Object.fromEntries(asked) },
  };
  return linkTo(moment, location.href);
}

function ToCopy({ label, action, text }: { label: string; action: string; text: string }): VNode {
  const field = useRef<HTMLInputElement>(null);
  const [isCopied, setCopied] = useState(false);
  // Where the clipboard is barred, the text is at least selected.
  const copy = (): void => {
    field.current?.select();
    navigator.clipboard?.writeText(text).then(
      () => setCopied(true),
      () => {},
    );
  };
  return (
    <div class="row to-copy">
      <label class="field">
        {label}
        <input ref={field} dir="ltr" readOnly value={text} onFocus={({ currentTarget }) => currentTarget.select()} />
      </label>
      <Button label={action} icon={isCopied ? Check : Copy} onClick={copy} />
      <span class="unseen" role="status">
        {isCopied && t('Copied')}
      </span>
    </div>
  );
}

export function ShareDialog({ viewer, title, onClose }: { viewer: Shared; title: string; onClose(): void }): VNode {
  useStyles(styles);
  const [link] = useState(() => linkToView(viewer));
  const savePicture = (): Promise<void> =>
    attempt(title, async () => {
      const { width, height } = viewer.size.peek();
      const scale = Math.min(2, devicePixelRatio);
      const picture = await viewer.snapshot({ width: Math.round(width * scale), height: Math.round(height * scale) });
      if (picture) download(picture, title, 'jpg');
    });
  return (
    <Dialog title={t('Share')} onClose={onClose}>
      {link ? (
        <>
          <QrCode text={link} label={t('QR code of the link')} />
          <ToCopy label={t('Link to this view')} action={t('Copy the link')} text={link} />
          <ToCopy label={t('Embed in a page')} action={t('Copy the embed code')} text={embedCode(link, title)} />
        </>
      ) : (
        <div class="muted">{t('These files are only on this device, so there is no link to them.')}</div>
      )}
      <div class="row wrap">
        {link && 'share' in navigator && (
          <Button
            label={t('Send')}
            icon={Share2}
            text="always"
            look="primary"
            onClick={() => navigator.share({ title, url: link }).catch(() => {})}
          />
        )}
        <Button label={t('Save a picture')} icon={Camera} text="always" onClick={savePicture} />
      </div>
    </Dialog>
  );
}
