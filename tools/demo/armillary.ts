import { Document, NodeIO } from '@gltf-transform/core';
import { type BufferGeometry, Color, ConeGeometry, CylinderGeometry, SphereGeometry, TorusGeometry } from 'three';
import { mergeGeometries, mergeVertices } from 'three/addons/utils/BufferGeometryUtils.js';
import { toRadians } from '../../src/geometry/angles';
import { latheOf } from './place/builder';

interface Part {
  name: string;
  colour: Color;
  metallic: number;
  roughness: number;
  geometry: BufferGeometry;
}

const RADIUS = 0.36;
const CENTRE_HEIGHT = 0.62;
const LATITUDE = toRadians(38);
const OBLIQUITY = toRadians(23.4);

/** A flat hoop round the y axis. Each corner comes twice, which keeps its edge sharp. */
function hoop(radius: number, width: number, height: number): BufferGeometry {
  const [inner, top] = [radius - width, height / 2];
  const corners = [
    [inner, -top],
    [radius, -top],
    [radius, top],
    [inner, top],
    [inner, -top],
  ];
  const sides = corners.slice(1).map((corner, index) => latheOf([...(corners[index] as number[]), ...corner], 56));
  return mergeGeometries(sides);
}

const upright = (geometry: BufferGeometry): BufferGeometry => geometry.rotateX(Math.PI / 2);

/** Leans what was built round the y axis towards the pole star, and lifts it onto the stand. */
const mounted = (geometry: BufferGeometry): BufferGeometry =>
  geometry.rotateZ(LATITUDE - Math.PI / 2).translate(0, CENTRE_HEIGHT, 0);

function heavens(): BufferGeometry[] {
  const radius = RADIUS - 0.045;
  const parallels = [OBLIQUITY, Math.PI / 2 - OBLIQUITY].flatMap((angle) =>
    [-1, 1].map((side) => hoop(radius * Math.cos(angle), 0.008, 0.01).translate(0, side * radius * Math.sin(angle), 0)),
  );
  return [
    ...parallels,
    hoop(radius, 0.008, 0.02),
    ...[1, 3].map((eighths) => upright(hoop(radius, 0.014, 0.008)).rotateY((eighths * Math.PI) / 4)),
    upright(hoop(RADIUS, 0.032, 0.014)),
    new CylinderGeometry(0.006, 0.006, 2 * RADIUS + 0.2, 10),
    new ConeGeometry(0.022, 0.08, 12).translate(0, RADIUS + 0.13, 0),
    new SphereGeometry(0.018, 12, 8).translate(0, -RADIUS - 0.1, 0),
  ].map(mounted);
}

function stand(): BufferGeometry[] {
  const cradle = (): BufferGeometry => new TorusGeometry(RADIUS + 0.02, 0.011, 8, 32, Math.PI).rotateZ(Math.PI);
  const stem = [
    0.13, 0.045, 0.12, 0.06, 0.05, 0.08, 0.025, 0.11, 0.048, 0.15, 0.04, 0.175, 0.02, 0.205, 0.045, 0.24, 0, 0.25,
  ];
  const raised = [hoop(RADIUS + 0.06, 0.058, 0.012), cradle().rotateY(Math.PI / 4), cradle().rotateY(-Math.PI / 4)];
  return [latheOf(stem), ...raised.map((geometry) => geometry.translate(0, CENTRE_HEIGHT, 0))];
}

/** The band of the zodiac, and a stud for each of its signs. */
function zodiac(): { band: BufferGeometry; studs: BufferGeometry[] } {
  const radius = RADIUS - 0.039;
  const slanted = (geometry: BufferGeometry): BufferGeometry => mounted(geometry.rotateX(OBLIQUITY));
  const studs = Array.from({ length: 12 }, (_, sign) =>
    slanted(
      new SphereGeometry(0.012, 8, 6)
        .scale(0.5, 1, 1)
        .translate(radius, 0, 0)
        .rotateY(((sign + 0.5) * Math.PI) / 6),
    ),
  );
  return { band: slanted(hoop(radius, 0.005, 0.06)), studs };
}

/** An armillary sphere, in metres, that stands on y = 0. */
function armillaryParts(): Part[] {
  const { band, studs } = zodiac();
  const earth = mounted(new SphereGeometry(0.07, 24, 16));
  const foot = latheOf([0.2, 0, 0.2, 0.02, 0.185, 0.03, 0.17, 0.045, 0.16, 0.047, 0, 0.047], 40);
  const part = (name: string, colour: string, metallic: number, roughness: number, pieces: BufferGeometry[]): Part => ({
    name,
    colour: new Color(colour),
    metallic,
    roughness,
    geometry: mergeVertices(mergeGeometries(pieces).deleteAttribute('uv')),
  });
  return [
    part('Brass', '#f2c669', 0.7, 0.32, [...heavens(), ...stand(), ...studs]),
    part('Enamel', '#2a5aa8', 0, 0.25, [band, earth]),
    part('Walnut', '#5a3820', 0, 0.5, [foot]),
  ];
}

export function armillaryGlb(): Promise<Uint8Array> {
  const document = new Document();
  const buffer = document.createBuffer();
  const mesh = document.createMesh();
  for (const { name, colour, metallic, roughness, geometry } of armillaryParts()) {
    geometry.normalizeNormals();
    const material = document.createMaterial(name).setBaseColorFactor([colour.r, colour.g, colour.b, 1]);
    const primitive = document
      .createPrimitive()
      .setMaterial(material.setMetallicFactor(metallic).setRoughnessFactor(roughness));
    for (const attribute of ['position', 'normal']) {
      const values = Float32Array.from(geometry.getAttribute(attribute).array);
      primitive.setAttribute(
        attribute.toUpperCase(),
        document.createAccessor('', buffer).setType('VEC3').setArray(values),
      );
    }
    const indices = Uint16Array.from(geometry.index?.array ?? []);
    mesh.addPrimitive(primitive.setIndices(document.createAccessor('', buffer).setArray(indices)));
  }
  document
    .getRoot()
    .setDefaultScene(document.createScene().addChild(document.createNode('Armillary sphere').setMesh(mesh)));
  return new NodeIO().writeBinary(document);
}
