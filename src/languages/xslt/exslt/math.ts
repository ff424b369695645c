import { createHash } from 'node:crypto';
import { perTransform } from '../run/transformation.js';
import type { NodeSet } from '../xpath/values.js';
import { type ExsltCall, type ExsltFunction, type ExsltModule, returning } from './call.js';

type Pick = (a: number, b: number) => number;

// "SQRRT2" is EXSLT's own spelling.
const CONSTANTS = new Map([
  ['PI', Math.PI],
  ['E', Math.E],
  ['SQRRT2', Math.SQRT2],
  ['LN2', Math.LN2],
  ['LN10', Math.LN10],
  ['LOG2E', Math.LOG2E],
  ['SQRT1_2', Math.SQRT1_2],
]);

const randomCalls = perTransform(() => ({ count: 0 }));

function ofNumbers(count: number, compute: (...numbers: number[]) => number): ExsltFunction {
  return returning('number', [count, count], (call, ...args) => compute(...args.map((value) => call.number(value))));
}

/** NaN if there are no nodes, or if one of them is not a number. */
function extremeOf(nodes: NodeSet, pick: Pick, call: ExsltCall): number {
  return nodes.length === 0 ? NaN : nodes.map((node) => call.number(node)).reduce((best, next) => pick(best, next));
}

function extremeValue(pick: Pick): ExsltFunction {
  return returning('number', [1, 1], (call, nodes) => extremeOf(call.nodes(nodes), pick, call));
}

function extremeNodes(pick: Pick): ExsltFunction {
  return returning('nodes', [1, 1], (call, value) => {
    const nodes = call.nodes(value);
    const extreme = extremeOf(nodes, pick, call);
    return nodes.filter((node) => call.number(node) === extreme);
  });
}

export const MATH: ExsltModule = {
  min: extremeValue(Math.min),
  max: extremeValue(Math.max),
  lowest: extremeNodes(Math.min),
  highest: extremeNodes(Math.max),
  abs: ofNumbers(1, Math.abs),
  sqrt: ofNumbers(1, Math.sqrt),
  power: ofNumbers(2, (base, exponent) => (Number.isNaN(base) ? NaN : base ** exponent)),
  exp: ofNumbers(1, Math.exp),
  log: ofNumbers(1, Math.log),
  sin: ofNumbers(1, Math.sin),
  cos: ofNumbers(1, Math.cos),
  tan: ofNumbers(1, Math.tan),
  asin: ofNumbers(1, Math.asin),
  acos: ofNumbers(1, Math.acos),
  atan: ofNumbers(1, Math.atan),
  atan2: ofNumbers(2, Math.atan2),

  // The precision counts characters, the decimal point among them, as in xsltproc.
  constant: returning('number', [2, 2], (call, name, precision) => {
    const [value, length] = [CONSTANTS.get(call.text(name)), call.number(precision)];
    return value !== undefined && length >= 1 ? Number(String(value).slice(0, length)) : NaN;
  }),

  // The same sources must give the same site, so the numbers follow from the document's path and the count of calls.
  random: returning('number', [0, 0], ({ run }) => {
    run.spend(20);
    const seed = `${run.source.path}\0${randomCalls(run).count++}`;
    return createHash('sha256').update(seed).digest().readUIntBE(0, 6) / 2 ** 48;
  }),
};
