import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { isLocal, localFile } from '../../media/local-files';
import type { Viewer } from '../viewer';
import { Panel } from './kit';

/** A picture from a tour, whether the tour is on a server or on the device. */
export function TourImage({ url, alt = '' }: { url: string; alt?: string }): VNode {
  const [address, setAddress] = useState<string>();
  useEffect(() => {
    const local = localFile(url);
    const made = local && URL.createObjectURL(local);
    setAddress(isLocal(url) ? made : url);
    return () => made && URL.revokeObjectURL(made);
  }, [url]);
  return <img src={address} alt={alt} loading="lazy" draggable={false} />;
}

export function HotspotCard({ viewer: { card } }: { viewer: Viewer }): VNode | null {
  if (!card.value) return null;
  const { title = 'Information', text, image, url } = card.value;
  const close = (): void => {
    card.value = undefined;
  };
  return (
    <Panel title={title} class="card" onClose={close}>
      {image && <TourImage url={image} alt={title} />}
      {text && <p dir="auto">{text}</p>}
      {url && (
        <p>
          <a href={url} target="_blank" rel="noopener noreferrer">
            Read more at {new URL(url).host}
          </a>
        </p>
      )}
    </Panel>
  );
}
