import { DoubleSide, MeshPhongMaterial } from 'three';

/** Two-sided, since scans are open and OBJ and PLY files are often wound both ways. */
export const plainMaterial = (): MeshPhongMaterial => new MeshPhongMaterial({ color: 0xcccccc, side: DoubleSide });
