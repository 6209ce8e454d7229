import { expect, test } from 'vitest';
import { VantageViewer } from '../../src/element/element';
import { LINK_PARAMETERS } from '../../src/visit/link';

test('each link parameter is a property that sets its attribute, and null removes that', async () => {
  for (const name of LINK_PARAMETERS.filter((each) => each !== 'lang')) {
    const calls = [];
    const element = { setAttribute: (...given) => calls.push(given), removeAttribute: (...given) => calls.push(given) };
    for (const value of [false, 0, null, undefined]) Reflect.set(VantageViewer.prototype, name, value, element);
    expect(calls).toEqual([[name, 'false'], [name, '0'], [name], [name]]);
  }
});
