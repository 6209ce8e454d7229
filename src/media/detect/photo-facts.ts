import type { GeoLocation } from '../../tour/tour';
import { release } from '../release';
import { blobBytes } from './byte-sources';
import { utf8 } from './bytes';
import { holdsTwoLenses } from './camera/halves';
import { endsInInsta360Mark } from './camera/insta360-mark';
import type { Facts } from './facts';
import { inflate } from './inflate';
import { photoParts } from './photo/containers';
import { readExif, validLocation } from './photo/exif';
import { readGPano } from './photo/gpano';
import type { PhotoParts } from './photo/parts';
import { cutOff } from './refusals';
import { xmpProperties } from './xmp';

const MOST_INFLATED_BYTES = 2 ** 22;

async function xmpText({ xmp, deflatedXmp, extendedXmp = [] }: PhotoParts): Promise<string> {
  if (deflatedXmp) return utf8(await inflate(deflatedXmp, 'deflate', MOST_INFLATED_BYTES));
  return (xmp ? [xmp, ...extendedXmp] : extendedXmp).map(utf8).join('');
}

/** XMP writes a coordinate as `47,48.5N` or `47,48,30N`. */
function xmpLocation(xml: string): GeoLocation | undefined {
  const tags = xmpProperties(xml, 'ns.adobe.com/exif/1.0', 'exif');
  const coordinate = (name: string): number => {
    const text = tags.text(name) ?? '';
    const [degrees = Number.NaN, minutes = 0, seconds = 0] = text.split(',').map(Number.parseFloat);
    return (degrees + minutes / 60 + seconds / 3600) * (/[SW]$/.test(text) ? -1 : 1);
  };
  return validLocation(coordinate('GPSLatitude'), coordinate('GPSLongitude'));
}

/** Portrait photos use the same tag for an unblurred copy, so this is an eye only in a panorama. */
function embeddedEye(xml: string): Blob | undefined {
  const tags = xmpProperties(xml, 'ns.google.com/photos/1.0/image', 'GImage');
  const base64 = tags.text('Data')?.replace(/&#\w+;|[^\w+/]/g, '');
  if (!base64) return undefined;
  try {
    const binary = atob(base64);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    const { size, isCutOff } = photoParts(bytes);
    return size && !isCutOff ? new Blob([bytes], { type: tags.text('Mime') }) : undefined;
  } catch {
    // One eye is better than no picture.
    return undefined;
  }
}

function pairOf({ eyes }: PhotoParts): Pick<Facts, 'leftEye' | 'rightEye'> | undefined {
  return eyes && { leftEye: new Blob(eyes.left), rightEye: new Blob(eyes.right) };
}

function withContainersWord(tagged: Facts, { isSphere }: PhotoParts): Facts {
  if (!isSphere || tagged.layout.projection) return tagged;
  return { ...tagged, layout: { ...tagged.layout, projection: 'equirect' }, standard: 'HEIF' };
}

/** Throws for a photo that is cut off. Damaged metadata is passed over. */
export async function readPhotoFacts(file: Blob, name: string): Promise<Facts> {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const parts = photoParts(bytes);
  if (parts.isCutOff) throw cutOff(name);
  const exif = parts.exif && readExif(parts.exif);
  const stored = parts.size?.width && parts.size.height ? parts.size : undefined;
  const size = stored && exif?.isSideways && !parts.isUpright ? { width: stored.height, height: stored.width } : stored;
  const xml = await xmpText(parts);
  const panorama = withContainersWord(readGPano(xml, size), parts);
  const rightEye = panorama.layout.projection || /\.vr\.\w+$/i.test(name) ? embeddedEye(xml) : undefined;
  const hasOrdinaryLens = exif?.hasOrdinaryLens || undefined;
  const isRaw = !panorama.layout.projection && size && holdsTwoLenses(size) && endsInInsta360Mark(bytes);
  const raw = isRaw ? await (await import('./camera/insta360')).readInsta360(blobBytes(new Blob([bytes])), 'back') : {};
  const location = exif?.location ?? xmpLocation(xml);
  const pair = pairOf(parts);
  release(bytes);
  return { ...panorama, ...raw, size, rightEye, ...pair, camera: exif?.model, hasOrdinaryLens, location };
}
