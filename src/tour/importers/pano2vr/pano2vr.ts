import { enforceLimit } from '../../limits';
import { titleFromName } from '../../paths';
import type { Reading } from '../../reading';
import type { Scene, Tour } from '../../tour';
import { limitsFrom } from '../limits';
import { Omissions } from '../omissions';
import { parseXml } from '../parse-xml';
import { plainTitle } from '../plain-text';
import { type FindNode, hotspotsOf } from './hotspots';
import { childOf, childrenOf, type Node, numberReader, textOf } from './node';
import { pictureOf } from './picture';
import { viewIn } from './view';

/** Its speeds are degrees a frame, and positive to the right. */
const FRAMES_A_SECOND = 60;

/** Pano2VR's `pano.xml`: a `<tour>` of nodes, or one `<panorama>`. */
export async function importPano2vr(xml: unknown, reading: Reading): Promise<Tour> {
  const [root] = parseXml(String(xml), reading.name);
  const elements = root?.tag === 'panorama' ? [root] : childrenOf(root, 'panorama');
  enforceLimit('scenes', elements.length, reading.name);
  const omissions = new Omissions(reading);
  const number = numberReader(reading);
  const nodes = elements.map((element, index): Node => {
    const id = textOf(element, 'id') ?? (element === root ? titleFromName(reading.name) : `node${index + 1}`);
    return { id, element, number, leaveOut: (feature) => omissions.add(feature, element === root ? undefined : id) };
  });
  const byId = new Map([
    ...nodes.map((node) => [textOf(childOf(node.element, 'userdata'), 'customnodeid'), node] as const),
    ...nodes.toReversed().map((node) => [node.id, node] as const),
  ]);
  const findNode: FindNode = (id) => byId.get(id);

  const scenes = nodes.map((node) => sceneOf(node, findNode));
  const authors = new Set([root, ...elements].flatMap((each) => textOf(childOf(each, 'userdata'), 'author') ?? []));
  const title = plainTitle(textOf(childOf(root, 'userdata'), 'title'), (feature) => omissions.add(feature));
  const start = textOf(root, 'start');
  omissions.report();
  return {
    version: 1,
    title,
    author: [...authors].join(', ') || undefined,
    start: start && (findNode(start)?.id ?? start),
    slideshow: elements.map((each) => number(childOf(each, 'autorotate'), 'nodedelay')).find(Boolean),
    scenes,
  };
}

function sceneOf(node: Node, findNode: FindNode): Scene {
  const { id, element, number, leaveOut } = node;
  const [view, about] = [childOf(element, 'view'), childOf(element, 'userdata')];
  const start = childOf(view, 'start');
  const [lat, lon] = [number(about, 'latitude'), number(about, 'longitude')];
  const [least, most] = [childOf(view, 'min'), childOf(view, 'max')];
  const [left, right] = [most, least].map((end) => number(end, 'pan')).map((pan) => pan && -pan);
  for (const { tag } of childOf(element, 'media')?.children ?? []) leaveOut(`<${tag}>`);
  return {
    id,
    title: plainTitle(textOf(about, 'title'), leaveOut),
    ...pictureOf(node),
    view:
      start &&
      viewIn(
        node,
        ['pan', 'tilt', 'fov'].map((angle) => number(start, angle)),
      ),
    autorotate: FRAMES_A_SECOND * (number(childOf(element, 'autorotate'), 'speed') ?? 0) || undefined,
    limits: limitsFrom({ yaw: [left, right], pitch: [number(least, 'tilt'), number(most, 'tilt')] }),
    // It is the pan that faces north, and is 0 where nobody set it.
    north: number(view, 'pannorth') || undefined,
    location: lat === undefined || lon === undefined || (lat === 0 && lon === 0) ? undefined : { lat, lon },
    hotspots: hotspotsOf(node, findNode),
  };
}
