import { Problem } from '../tour/problem';

/** An element, since it also decodes SVG. Its pixels come from a blob, so they never taint a canvas. */
export async function decodeImage(blob: Blob, name: string): Promise<HTMLImageElement> {
  const image = Object.assign(new Image(), { alt: '', src: URL.createObjectURL(blob) });
  try {
    await image.decode();
    return image;
  } catch {
    throw new Problem(name, 'It is not a picture that this browser can show.', 'Use a PNG, JPEG or SVG.');
  } finally {
    URL.revokeObjectURL(image.src);
  }
}
