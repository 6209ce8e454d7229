import type { VNode } from 'preact';

/** A bar that fills. With no `share`, it shows only that something is under way. */
export function Meter({ label, share }: { label: string; share?: number }): VNode {
  return (
    <div class="meter" role="progressbar" aria-label={label} aria-valuenow={share && Math.round(share * 100)}>
      <div style={{ transform: `scaleX(${share ?? 0.3})` }} />
    </div>
  );
}
