import { Document, NodeIO } from '@gltf-transform/core';
import { KHRDracoMeshCompression, KHRMaterialsUnlit } from '@gltf-transform/extensions';
import draco from 'draco3dgltf';
import { expect } from 'vitest';
import { capture } from './pixels';

/** A GLB of a green wall 3 m ahead, whose reading takes a worker and WebAssembly. */
export async function dracoWall() {
  const document = new Document();
  const buffer = document.createBuffer();
  const accessor = (type, values) => document.createAccessor().setType(type).setArray(values).setBuffer(buffer);
  const unlit = document.createExtension(KHRMaterialsUnlit).createUnlit();
  const wall = document
    .createPrimitive()
    .setAttribute('POSITION', accessor('VEC3', new Float32Array([-1, -1, -3, 1, -1, -3, 1, 1, -3, -1, 1, -3])))
    .setIndices(accessor('SCALAR', new Uint16Array([0, 1, 2, 0, 2, 3])))
    .setMaterial(document.createMaterial().setBaseColorFactor([0, 1, 0, 1]).setExtension('KHR_materials_unlit', unlit));
  document.createScene().addChild(document.createNode().setMesh(document.createMesh().addPrimitive(wall)));
  document.createExtension(KHRDracoMeshCompression).setRequired(true);
  const io = new NodeIO()
    .registerExtensions([KHRDracoMeshCompression, KHRMaterialsUnlit])
    .registerDependencies({ 'draco3d.encoder': await draco.createEncoderModule() });
  return Buffer.from(await io.writeBinary(document));
}

export async function expectWall(page) {
  const greenness = ([red, green, blue]) => green - Math.max(red, blue);
  await expect.poll(async () => greenness((await capture(page)).at(0.52, 0.45))).toBeGreaterThan(150);
}
