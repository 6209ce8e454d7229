import type { Layout, Size } from '../../../geometry/layout';
import type { Facts } from '../facts';
import {
  cylinderCropCoverage,
  equirectCoverage,
  hasArea,
  readCrop,
  readFirstView,
  tilt,
  toBearing,
} from '../panorama-tags';
import { isNear } from '../shape';
import { type Properties, xmpProperties } from '../xmp';

function readProjection(tags: Properties, picture: Size | undefined): Partial<Layout> {
  const type = tags.text('ProjectionType')?.toLowerCase();
  const projection = type === 'cylindrical' ? 'cylinder' : 'equirect';
  const isKnown = type === 'cylindrical' || type === 'equirectangular';
  const crop = isKnown || !type ? readCrop(tags, picture) : undefined;
  if (!crop || !picture) return isKnown ? { projection } : {};

  const coverage = projection === 'cylinder' ? cylinderCropCoverage(crop) : equirectCoverage(crop);
  const stretch = picture.width / picture.height / (crop.width / crop.height);
  // Twice or half the stated shape is two eyes. Any other change means that an editor cut the picture.
  const stillFits = [1, 2, 0.5].some((ratio) => isNear(stretch, ratio));
  if (stillFits && hasArea(coverage)) return { projection, coverage };
  return picture.width > 1.9 * picture.height ? { projection } : {};
}

/** `picture` is the size that the photo has now. */
export function readGPano(xml: string, picture: Size | undefined): Facts {
  const tags = xmpProperties(xml, 'ns.google.com/photos/1.0/panorama', 'GPano');
  const heading = tags.number('PoseHeadingDegrees');
  const pose = tilt(tags.number('PosePitchDegrees'), tags.number('PoseRollDegrees'));
  const layout = { ...readProjection(tags, picture), ...(pose && { pose }) };
  return {
    layout,
    standard: Object.keys(layout).length > 0 ? 'GPano' : undefined,
    north: heading === undefined ? undefined : toBearing(heading),
    view: readFirstView(tags, heading),
  };
}
