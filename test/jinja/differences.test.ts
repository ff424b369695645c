import assert from 'node:assert/strict';
import { test } from 'node:test';
import { attempt } from './render.js';

// What docs/languages/jinja.md promises where we depart from Jinja2 3.1.2: the text, or the code of the fault.
const DIFFERENCES = [
  ['{% for a in [1] %}{% break %}{% else %}empty{% endfor %}', ''],
  ['{% autoescape true %}{{ "<b>"|safe ~ "<" }}{% endautoescape %}', '<b>&lt;'],
  ['{% set n = 2 %}{{ (-2) ** n }}', '4'],
  ['{{ [1]|select }} {{ range }}', '<generator object> <function range>'],
  ['{{ "inf"|int }}', '0'],
  ['{% set v = namespace() %}{% set v.a, v.b = 1, 2 %}{{ v.b }}', '2'],
  ['{{ ("a" ~ "b") is sameas "ab" }}', 'True'],
  ['{{ "a".encode() }}', 'undefined-value'],
  ['{{ (1.0).is_integer() }}', 'undefined-value'],
  ['{{ {}.keys() - [] }}', 'template-error'],
  ['{{ (-1) ** 0.5 }}', 'template-error'],
  ['{{ "\\N{BULLET}" }}', 'syntax-error'],
  ['{% trans %}a{% endtrans %}', 'syntax-error'],
];

for (const [template, expected] of DIFFERENCES) {
  test(template, () => {
    const { text, fault } = attempt(template);
    assert.equal(text ?? fault.code, expected);
  });
}
