import { expect, test } from 'vitest';
import { Pointer } from '../../../src/xr/pointers/pointer';

const ORDERS = { specification: ['press', 'select', 'release'], emulator: ['select', 'press', 'release'] };
const BUTTON = { cell: { item: { kind: 'action' } } };
const DIAL = { cell: { item: { kind: 'dial' } } };

/** A ray here is simply what it is on. */
function pointerWithLog() {
  const log = [];
  const surroundings = {
    aimOf: (ray) => ray,
    choose: (aim) => log.push(['choose', aim]),
    slide: (_, ray, isLast) => log.push([isLast ? 'drop' : 'slide', ray]),
  };
  return { log, pointer: new Pointer(surroundings) };
}

test.for(Object.keys(ORDERS))('one press chooses once in the %s’s order', (order) => {
  const { log, pointer } = pointerWithLog();
  for (const step of [...ORDERS[order], ...ORDERS[order]]) pointer[step](BUTTON);
  expect(log).toEqual([
    ['choose', BUTTON],
    ['choose', BUTTON],
  ]);
});

test('a press that is cancelled chooses nothing', () => {
  const { log, pointer } = pointerWithLog();
  pointer.press(BUTTON);
  pointer.release();
  expect(log).toEqual([]);
});

test('a dial that is let go over a button does not press it', () => {
  const { log, pointer } = pointerWithLog();
  pointer.press(DIAL);
  pointer.move(BUTTON);
  pointer.select(BUTTON);
  pointer.release();
  expect(log).toEqual([
    ['slide', BUTTON],
    ['drop', BUTTON],
  ]);
});

test('a dial that a button puts under the ray is not dragged by the same press', () => {
  const { log, pointer } = pointerWithLog();
  pointer.select(BUTTON);
  pointer.press(DIAL);
  pointer.move(DIAL);
  pointer.release();
  expect(log).toEqual([['choose', BUTTON]]);
});

test.for([
  ['on nothing', {}],
  ['on a dial', DIAL],
  ['with no ray', undefined],
])('a press on a button that ends %s chooses the button, which stays lit', ([, end]) => {
  const { log, pointer } = pointerWithLog();
  pointer.press(BUTTON);
  pointer.move(end ?? {});
  expect(pointer.aim.cell).toBe(BUTTON.cell);
  pointer.select(end);
  pointer.release();
  expect(log).toEqual([['choose', BUTTON]]);
});

test('a press on nothing that ends on a button does not press it', () => {
  const { log, pointer } = pointerWithLog();
  pointer.press({});
  pointer.select(BUTTON);
  expect(log).toEqual([['choose', {}]]);
});
