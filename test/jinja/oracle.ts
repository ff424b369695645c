import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { findPython, needs } from '../support/tools.js';
import { attempt, TEXT } from './render.js';

const python = findPython('jinja2');
export const NEEDS_JINJA2 = needs('python3-jinja2', python ?? false);

/** The variables of every case. */
export const DATA = String.raw`{
  "n": 7, "m": -3, "zero": 0, "f": 2.5, "whole": 3.0, "big": 12345678901234567890, "yes": true, "no": false, "nil": null,
  "s": "Low tide at noon", "empty": "", "h": "<a href=\"/x?a=1&b\">it's</a>", "u": "Åsa 😀 straße ǆ",
  "lines": "one\n\n  two\r\nthree\n", "l": [3, 1, 2], "words": ["pear", "Apple", "fig", "apple"], "none_yet": [],
  "d": {"z": 1, "2020": [1.0, null], "a": "<b>"}, "pairs": [["a", 1], ["b", 2]],
  "posts": [
    {"title": "Ebb", "year": 2020, "tags": ["sea", "moon"], "by": {"name": "ann"}, "draft": false},
    {"title": "flood", "year": 2021, "tags": [], "by": {"name": "Bo"}, "draft": true, "note": "x"},
    {"title": "Neap", "year": 2020, "tags": ["moon"], "by": {"name": "Ann"}, "draft": false}
  ],
  "tree": [{"name": "a", "kids": [{"name": "b", "kids": [{"name": "<c>"}]}, {"name": "d"}]}, {"name": "e"}]
}`;

/** Python prints a memory address for a generator or a function, so there is nothing to agree on. */
const ADDRESS = /at[ +]0x[\da-f]{6}|%20at%200x/i;

/**
 * Runs the cases here and, in one batch, in Jinja2: both must give the same text, or both must fail.
 * A case is a template, or `{ templates, syntax, autoescape, data }`. `excused` may accept a documented difference.
 */
export function assertAgreement(given, excused = () => false) {
  const cases = given.map((one) => {
    const { templates, ...options } = typeof one === 'string' ? { templates: one } : one;
    const named = typeof templates === 'string' ? { main: templates } : templates;
    return { syntax: {}, autoescape: false, data: '', ...options, templates: named };
  });
  const oracle = fileURLToPath(new URL('oracle.py', import.meta.url));
  const input = JSON.stringify({ data: DATA, cases });
  const answers = JSON.parse(execFileSync(python, [oracle], { input, maxBuffer: 1 << 28, encoding: 'utf8' }));
  const differences = [];
  cases.forEach(({ templates, data, ...options }, index) => {
    const theirs = answers[index];
    // Half of the cases run with tracing, which must not change a result.
    const ours = attempt(templates, { ...options, data: data || DATA, text: { ...TEXT, tracing: index % 2 === 1 } });
    if (ours.text === theirs.text || ADDRESS.test(theirs.text ?? '') || excused(ours, theirs)) return;
    const [expected, actual] = [theirs.text ?? `! ${theirs.error}`, ours.text ?? `! ${ours.fault.message}`];
    differences.push([given[index], expected, actual].map((part) => JSON.stringify(part).slice(0, 400)).join('\n    '));
  });
  assert.ok(
    differences.length === 0,
    `${differences.length} differ (case, Jinja2, ours):\n${differences.slice(0, 40).join('\n')}`,
  );
  const rendered = answers.filter(({ text }) => text !== undefined).length;
  assert.ok(rendered > cases.length / 10, 'Nearly every case fails in Jinja2, so the comparison shows little');
  return `${cases.length} cases, of which ${rendered} render in Jinja2`;
}

/** One case for each line that is not blank. `⏎` stands for a line break. */
export function linesOf(strings) {
  return strings.raw[0]
    .split('\n')
    .map((line) => line.trim().replaceAll('⏎', '\n'))
    .filter(Boolean);
}

/** Expressions separated by line breaks or by ` ; `. */
export const expressionsOf = (strings) => linesOf(strings).flatMap((line) => line.split(' ; '));
export const printed = (expression) => `{{ ${expression} }}`;
export const escapingOffAndOn = (cases) =>
  cases.flatMap((templates) => [{ templates }, { templates, autoescape: true }]);
