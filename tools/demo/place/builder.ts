import {
  Box3,
  BoxGeometry,
  type BufferGeometry,
  type Color,
  LatheGeometry,
  LineCurve3,
  Matrix4,
  TubeGeometry,
  Vector2,
  Vector3,
} from 'three';
import { lerp, toRadians, type Vec3 } from '../../../src/geometry/angles';
import type { Triangles } from '../tracer/mesh';
import { hash } from '../tracer/noise';
import type { Finish } from '../tracer/surface';
import type { Area } from './layout';

/** Radius and height, one pair after another from the bottom up. */
type Profile = number[];

/** The room that one solid or plant takes, for the floor plan. */
export interface Footprint {
  bounds: Box3;
  finish: Finish;
  round: boolean;
}

export function latheOf(profile: Profile, sides = 24): BufferGeometry {
  const points = Array.from({ length: profile.length / 2 }, (_, index) => new Vector2().fromArray(profile, index * 2));
  return new LatheGeometry(points, sides);
}

/** Collects solids as triangles. Positions are relative to the innermost `at`. */
export class Builder {
  readonly triangles: Triangles = { corners: [], normals: [], colours: [], finishes: [] };
  readonly footprints: Footprint[] = [];
  private frame = new Matrix4();
  private draws = 0;

  /** The same sequence on every run. */
  random(least = 0, most = 1): number {
    return lerp(least, most, hash(this.draws++, 77));
  }

  pick<T>(choices: T[]): T {
    return choices[Math.floor(this.random(0, choices.length))] as T;
  }

  /** Runs `build` with its origin at `position`, turned counter-clockwise by `turn` degrees. */
  at(position: Vec3, turn: number, build: () => void): void {
    const outer = this.frame;
    this.frame = new Matrix4()
      .makeRotationY(toRadians(turn))
      .setPosition(...position)
      .premultiply(outer);
    build();
    this.frame = outer;
  }

  add(finish: Finish, geometry: BufferGeometry, colour: Color = finish.colour): void {
    const placed = (geometry.index ? geometry.toNonIndexed() : geometry).applyMatrix4(this.frame);
    const { corners, normals, colours, finishes } = this.triangles;
    const positions = placed.getAttribute('position');
    for (const value of positions.array) corners.push(value);
    for (const value of placed.getAttribute('normal').array) normals.push(value);
    for (let corner = 0; corner < positions.count; corner += 3) {
      colours.push(colour);
      finishes.push(finish);
    }
    const bounds = new Box3().setFromArray(positions.array);
    this.footprints.push({ bounds, finish, round: geometry instanceof LatheGeometry });
  }

  /** One triangle that is shaded as if it faced `normal`. */
  leaf(finish: Finish, corners: Vector3[], normal: Vector3, colour: Color): void {
    const turned = normal.clone().transformDirection(this.frame);
    for (const corner of corners) {
      this.triangles.corners.push(...corner.clone().applyMatrix4(this.frame));
      this.triangles.normals.push(...turned);
    }
    this.triangles.colours.push(colour);
    this.triangles.finishes.push(finish);
  }

  /** `base` is the middle of its underside. */
  box(finish: Finish, base: Vec3, size: Vec3, colour?: Color): void {
    this.add(finish, new BoxGeometry(...size).translate(...base).translate(0, size[1] / 2, 0), colour);
  }

  slab(finish: Finish, { west, east, north, south }: Area, bottom: number, top: number): void {
    this.box(finish, [(west + east) / 2, bottom, (north + south) / 2], [east - west, top - bottom, south - north]);
  }

  lathe(finish: Finish, base: Vec3, profile: Profile, sides?: number): void {
    this.add(finish, latheOf(profile, sides).translate(...base));
  }

  rod(finish: Finish, from: Vec3, to: Vec3, radius: number): void {
    this.add(finish, new TubeGeometry(new LineCurve3(new Vector3(...from), new Vector3(...to)), 1, radius, 8));
  }

  /** The colour of `finish`, lighter or darker by up to the share `spread`. */
  varied(finish: Finish, spread: number): Color {
    return finish.colour.clone().multiplyScalar(this.random(1 - spread, 1 + spread));
  }
}
