// What a user can do, and its present state, as data. The flat controls and the headset's menus both draw these.
import type { IconNode } from 'lucide';
import { clamp } from '../geometry/angles';

export interface Action {
  kind: 'action';
  label: string;
  icon?: IconNode;
  /** Present for a switch. */
  isOn?: boolean;
  /** The way on, which is named even where there is little room. */
  isMain?: boolean;
  run(): void;
}

/** A number between two ends. */
export interface Dial {
  kind: 'dial';
  label: string;
  value: number;
  least: number;
  most: number;
  step: number;
  /** The value as a user reads it. */
  text: string;
  /** Stretches to mark on its track, such as what a video has buffered. */
  marked?: { start: number; end: number }[];
  set(value: number): void;
}

export interface Option {
  id: string;
  label: string;
  /** An absolute URL. */
  image?: string;
}

/** One of several. */
export interface Selection {
  kind: 'selection';
  label: string;
  icon: IconNode;
  options: Option[];
  chosen?: string;
  choose(id: string): void;
}

export type Command = Action | Dial | Selection;

export const action = (label: string, icon: IconNode | undefined, run: () => unknown, isOn?: boolean): Action => ({
  kind: 'action',
  label,
  icon,
  isOn,
  run: () => void run(),
});

/** Where `value` lies along a dial, from 0 to 1. */
export const shareOf = ({ least, most }: Dial, value: number): number =>
  most > least ? clamp((value - least) / (most - least), 0, 1) : 0;
