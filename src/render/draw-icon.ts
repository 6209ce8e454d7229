import type { IconNode } from 'lucide';

function outline([tag, attributes]: IconNode[number]): Path2D {
  const number = (name: string): number => Number(attributes[name] ?? 0);
  if (tag === 'path') return new Path2D(String(attributes.d));
  if (tag === 'polyline' || tag === 'polygon')
    return new Path2D(`M${attributes.points}${tag === 'polygon' ? 'Z' : ''}`);
  if (tag === 'line') return new Path2D(`M${number('x1')} ${number('y1')} ${number('x2')} ${number('y2')}`);
  const path = new Path2D();
  if (tag === 'rect') path.roundRect(number('x'), number('y'), number('width'), number('height'), number('rx'));
  else
    path.ellipse(
      number('cx'),
      number('cy'),
      number('r') || number('rx'),
      number('r') || number('ry'),
      0,
      0,
      2 * Math.PI,
    );
  return path;
}

/** Strokes one of the interface's icons on a canvas, centred on (x, y), in the current stroke style. */
export function drawIcon(context: CanvasRenderingContext2D, icon: IconNode, x: number, y: number, size: number): void {
  context.save();
  context.translate(x - size / 2, y - size / 2);
  context.scale(size / 24, size / 24);
  context.lineWidth = 2.2;
  context.lineCap = 'round';
  context.lineJoin = 'round';
  for (const shape of icon) context.stroke(outline(shape));
  context.restore();
}
