import type { AnyNode, MemberExpression, ObjectExpression, Property } from 'acorn';
import { enforceLimit } from '../limits';
import { isObject } from '../parse-json';
import { dottedName, type Scripts } from './scripts';

interface PlainValue {
  value: unknown;
  /** The keys that were left out, since only running the script would give their values. */
  computedKeys: string[];
}

/** What one value is taken to weigh, so that names that repeat each other soon reach the limit of bytes. */
const VALUE_BYTES = 8;

/** The data that an expression spells out: literals, joined text, and variables that are given a value once. */
export function plainValue(expression: AnyNode | undefined, scripts: Scripts, file: string): PlainValue {
  const computedKeys = new Set<string>();
  const following = new Set<string>();
  let bytes = 0;

  function read(node: AnyNode | null | undefined, depth: number): unknown {
    enforceLimit('nesting', depth, file);
    const value = node ? evaluate(node, (inner) => read(inner, depth + 1)) : undefined;
    bytes += VALUE_BYTES + (typeof value === 'string' || Array.isArray(value) ? value.length : 0);
    enforceLimit('bytes', bytes, file);
    return value;
  }

  function evaluate(node: AnyNode, inner: Reader): unknown {
    switch (node.type) {
      case 'Literal':
        return node.regex || node.bigint ? undefined : node.value;
      case 'UnaryExpression':
        return signed(node.operator, inner(node.argument));
      case 'BinaryExpression':
        return node.operator === '+' ? sum([inner(node.left), inner(node.right)]) : undefined;
      case 'TemplateLiteral':
        return sum(
          node.quasis.flatMap(({ value, tail }, at) => [value.cooked, tail ? '' : inner(node.expressions[at])]),
        );
      case 'ArrayExpression':
        return node.elements
          .flatMap((item) => (item?.type === 'SpreadElement' ? inner(item.argument) : [inner(item)]))
          .filter((item) => item !== undefined);
      case 'ObjectExpression':
        return Object.fromEntries(entriesOf(node, inner));
      case 'Identifier':
        return follow(node, inner);
      case 'MemberExpression':
        return follow(node, inner) ?? memberOf(node, inner);
      default:
        return undefined;
    }
  }

  function follow(node: AnyNode, inner: Reader): unknown {
    const name = dottedName(node);
    if (name.includes('?') || following.has(name)) return undefined;
    following.add(name);
    const value = inner(scripts.assignedTo(name));
    following.delete(name);
    return value;
  }

  function entriesOf({ properties }: ObjectExpression, inner: Reader): [string, unknown][] {
    return properties.flatMap((property): [string, unknown][] => {
      if (property.type === 'SpreadElement') return Object.entries(inner(property.argument) ?? {});
      const [key, value] = [keyOf(property.key, property, inner), inner(property.value)];
      if (value === undefined) computedKeys.add(key);
      return value === undefined ? [] : [[key, value]];
    });
  }

  return { value: read(expression, 0), computedKeys: [...computedKeys] };
}

type Reader = (node: AnyNode | null | undefined) => unknown;

function keyOf(key: AnyNode, { computed }: Property | MemberExpression, inner: Reader): string {
  const value = key.type === 'Identifier' && !computed ? key.name : inner(key);
  return isScalar(value) ? String(value) : '?';
}

function memberOf(node: MemberExpression, inner: Reader): unknown {
  const [holder, key] = [inner(node.object), keyOf(node.property, node, inner)];
  return (isObject(holder) || Array.isArray(holder)) && Object.hasOwn(holder, key)
    ? Reflect.get(holder, key)
    : undefined;
}

const isScalar = (value: unknown): value is string | number => typeof value === 'string' || typeof value === 'number';

/** Minifiers write `!0` for true. */
function signed(operator: string, value: unknown): unknown {
  if (typeof value !== 'number') return undefined;
  return { '-': -value, '+': value, '!': !value }[operator];
}

function sum(terms: unknown[]): unknown {
  if (!terms.every(isScalar)) return undefined;
  return terms.every((term) => typeof term === 'number') ? terms.reduce((a, b) => a + b) : terms.join('');
}
