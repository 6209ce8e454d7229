import type { VNode } from 'preact';
import { corrections } from '../commands/corrections';
import type { Viewer } from '../viewer';
import { CommandFields } from './command-controls';
import { Panel } from './kit';

export function PicturePanel({ viewer, onClose }: { viewer: Viewer; onClose(): void }): VNode | null {
  const found = corrections(viewer);
  if (!found) return null;
  return (
    <Panel title="Picture" class="side-panel" onClose={onClose}>
      <p class="muted">{found.findings.join(' ')}</p>
      <CommandFields commands={found.commands} />
    </Panel>
  );
}
