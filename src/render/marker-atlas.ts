import { ArrowUp, Box, ExternalLink, type IconNode, Image, Volume2 } from 'lucide';
import { CanvasTexture, LinearMipmapNearestFilter, type Texture } from 'three';
import { drawIcon } from './draw-icon';

const LETTER_I: IconNode = [
  ['path', { d: 'M12 11v8' }],
  ['circle', { cx: 12, cy: 5.5, r: 0.6 }],
];

const ICONS = { link: ArrowUp, text: LETTER_I, image: Image, sound: Volume2, url: ExternalLink, model: Box };

export type MarkerKind = keyof typeof ICONS;
export const MARKER_KINDS = Object.keys(ICONS) as MarkerKind[];

const CELL = 128;
const HALO = { atRest: 54, lit: 62 };

/** How far a marker's pixels reach from the middle of its cell, whose edge is at 1. */
export const MARKER_REACH = { atRest: (HALO.atRest + 1.5) / (CELL / 2), lit: (HALO.lit + 1.5) / (CELL / 2) };

function drawMarker(context: CanvasRenderingContext2D, kind: MarkerKind, x: number, y: number, isLit: boolean): void {
  const disc = (radius: number, colour: string): void => {
    context.fillStyle = colour;
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    context.fill();
  };
  const isBright = isLit || kind === 'link';
  disc(isLit ? HALO.lit : HALO.atRest, isLit ? '#ffc46b66' : '#ffffff47');
  context.shadowColor = '#0007';
  context.shadowBlur = 9;
  disc(isLit ? 48 : 43, isLit ? '#ffc46b' : isBright ? '#fffffff2' : '#101317e0');
  context.shadowColor = 'transparent';
  context.strokeStyle = isBright ? '#101317' : '#fff';
  drawIcon(context, ICONS[kind], x, y, 48);
}

/** Every marker in one texture: a column for each kind, at rest above and lit below. */
export function markerAtlas(): Texture {
  const canvas = document.createElement('canvas');
  canvas.width = CELL * MARKER_KINDS.length;
  canvas.height = CELL * 2;
  const context = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
  MARKER_KINDS.forEach((kind, column) => {
    drawMarker(context, kind, (column + 0.5) * CELL, 0.5 * CELL, false);
    drawMarker(context, kind, (column + 0.5) * CELL, 1.5 * CELL, true);
  });
  const texture = new CanvasTexture(canvas);
  texture.minFilter = LinearMipmapNearestFilter;
  texture.flipY = false;
  texture.premultiplyAlpha = true;
  return texture;
}
