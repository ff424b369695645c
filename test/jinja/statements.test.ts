import { describe, test } from 'node:test';
import { assertAgreement, escapingOffAndOn, linesOf, NEEDS_JINJA2 } from './oracle.js';

const STATEMENTS = linesOf`
  {% if no %}a{% elif nil %}b{% elif l %}c{% else %}d{% endif %}{% if no, no %}t{% endif %}{% if yes: %}x{% endif %}
  {% if yes %}a{% else %}b{% else %}c{% endif %}
  {% if 1 if yes else 0 %}a{% endif %}
  {% if no %}{{ n|nope }}{{ n is nope }}{% endif %}ok
  {% if no %}{% for x in l %}{{ n|nope }}{% endfor %}{% endif %}ok
  {% for x in none_yet %}{{ n|nope }}{% endfor %}
  {% for x in l %}{{ [loop.index, loop.index0, loop.revindex, loop.revindex0, loop.first, loop.last, loop.length, loop.depth, loop.depth0, loop.previtem, loop.nextitem, loop|length, loop] }}{% endfor %}
  {% for x in l|select("odd") %}{{ loop.last }}{{ loop.revindex }}{{ x }}{% endfor %}{% for c in u %}{{ loop.revindex }}{{ c }}{% endfor %}
  {% for x in l if x > 1 %}{{ loop.index }}/{{ loop.length }}{% else %}e{% endfor %}{% for x in l if x > 9 %}{% else %}e{{ x }}{% endfor %}
  {% for x in words if x|lower not in none_yet %}{% do none_yet.append(x|lower) %}{{ x }}{% endfor %}
  {% for a in l %}{% for b in l if loop.index > 1 %}{{ b }}{% endfor %}|{% endfor %}
  {% for a in l %}{% set outer = loop %}{% for b in "ab" %}{{ outer.index }}{{ loop.index }}{% endfor %}{{ loop.index }}{% endfor %}{{ loop }}
  {% for a, (b, c) in [(1, "xy")] %}{{ c }}{{ b }}{{ a }}{% endfor %}{% for x in 1, 2 %}{{ x }}{% endfor %}{% for (a,) in [[1]] %}{{ a }}{% endfor %}
  {% for a, b in l %}{% endfor %}
  {% for a, b, c in pairs %}{% endfor %}
  {% for x in n %}{% endfor %}
  {% for x in nil %}{% endfor %}
  {% for loop in l %}{% endfor %}
  {% for x in l %}{% set loop = 1 %}{% endfor %}
  {% for x in l %}{{ loop(l) }}{% endfor %}
  {% for x in l %}{{ loop.cycle() }}{% endfor %}
  {% for x in [nil, nil, 1] %}{{ loop.changed(x) }}{{ loop.previtem is defined }}{{ x }}{% endfor %}
  {% for x in l %}{% if l|length < 6 %}{% do l.append(x) %}{% endif %}{{ x }}{% endfor %}
  {% for k in d %}{% do d.update({k ~ "x": 1}) %}{% endfor %}
  {% for k, v in d.items() %}{% do d.update({"a": 5}) %}{{ v }}{% endfor %}
  {% for x in range(9) %}{% if x is odd %}{% continue %}{% endif %}{% if x > 5 %}{% break %}{% endif %}{{ x }}{% endfor %}
  {% for x in range(10**12) %}{% with %}{% if x > 2 %}{% break %}{% endif %}{% endwith %}{{ x }}{% endfor %}
  {% for x in l %}{{ x }}{% for y in [] %}{% else %}{% break %}{% endfor %}!{% endfor %}
  {% for x in l %}a{% filter upper %}b{% continue %}{% endfilter %}c{% endfor %}
  {% break %}
  {% for x in l %}{% macro q() %}{% break %}{% endmacro %}{% endfor %}
  {% for t in tree recursive %}<{{ t.name }}{{ loop.depth }}{{ loop(t.kids) }}>{% else %}-{% endfor %}
  {% for t in tree if t.name != "d" recursive %}{{ t.name }}{{ loop.length }}{% if t.kids %}({{ loop(t.kids)|upper }}){% endif %}{% endfor %}
  {% set g = l|map("string") %}{{ g|first }}{{ g|list }}{{ g|list }}{{ "t" if g }}
  {% set a = 1 %}{% if yes %}{% set a = 2 %}{% endif %}{{ a }}{% for x in l %}{{ a }}{% set a = x %}{{ a }}{% endfor %}{{ a }}
  {{ n }}{% set n = n + 1 %}{{ n }}{% if no %}{% set m = 1 %}{% endif %}{{ m }}{% set s = none %}{{ s }}
  {% for x in l %}[{{ n }}]{% endfor %}{% set n = 1 %}
  {% macro q() %}[{{ n }}]{% endmacro %}{{ q() }}{% set n = 1 %}{{ q() }}
  {% for x in l %}{% if x == 3 %}{% set seen = 1 %}{% endif %}[{{ seen }}]{% endfor %}
  {% set a, b = "xy" %}{% set a, b = b, a %}{{ a }}{{ b }}{% set t = 1, %}{{ t }}
  {% set true = 1 %}
  {% set 1 = 1 %}
  {% set d.z = 1 %}
  {% set d["z"] = 1 %}
  {% set ns = namespace() %}{% for x in l %}{% set ns.last = x %}{% endfor %}{% set ns.text %}<{{ h }}{% endset %}{{ ns.last }}{{ ns.text }}{{ ns.q }}
  {% set x %}<b>{{ h }}{% set inner = 1 %}{% endset %}{{ x }}{{ x is escaped }}{{ inner }}{% set y | upper | replace("A", "<") %}a{{ h }}{% endset %}{{ y }}
  {% with n = 1, k = n %}{{ n }}{{ k }}{% set z = 1 %}{% endwith %}{{ n }}{{ z }}{% with a, b = (1, 2) %}{{ b }}{% endwith %}
  {% filter upper|replace("A", "<") %}a<{{ h }}{% set z = 1 %}{% endfilter %}{{ z }}{% filter striptags %}&lt;{% endfilter %}
  {% autoescape true %}{{ h }}{{ h|safe }}{{ [h]|join }}{% autoescape false %}{{ h }}{% endautoescape %}{% set z = 1 %}{% endautoescape %}{{ h }}{{ z }}
  {% autoescape yes %}{{ h }}{% endautoescape %}{% autoescape no %}{{ h }}{% endautoescape %}
  {% macro q() %}<{{ h }}{% endmacro %}{% autoescape true %}{{ q() }}{% endautoescape %}{% autoescape false %}{{ q() is escaped }}{% endautoescape %}
  {% macro q(a, b=a ~ "!", c=n) %}{{ a }}{{ b }}{{ c }}{% endmacro %}{{ q(1) }}{{ q() }}{{ q(c=nil, a=h) }}{{ q(*l) }}{{ q(1, nope) }}{{ q(1)|length }}
  {% macro q(a) %}{{ varargs }}{{ kwargs }}{% endmacro %}{{ q(1, 2, a=3, b=4) }}{{ [q, q.name, q.arguments, q.catch_kwargs, q.catch_varargs, q.caller] }}
  {% macro q(a) %}{% endmacro %}{{ q(1, 2) }}
  {% macro q(a) %}{% endmacro %}{{ q(b=2) }}
  {% macro q(a) %}{% endmacro %}{{ q(1, a=2) }}
  {% macro q(a=1, b) %}{% endmacro %}
  {% macro q(a, a) %}{% endmacro %}
  {% macro q(n) %}[{{ n }}]{% set m = 1 %}{% endmacro %}{{ q() }}{{ m }}
  {{ q() }}{% macro q() %}{% endmacro %}
  {% macro a() %}{{ b() }}{% endmacro %}{% macro b() %}{{ x }}b{% endmacro %}{% for x in l %}{{ a() }}{% macro c() %}{{ x }}{{ loop.index }}{% endmacro %}{{ c() }}{% endfor %}
  {% macro q() %}{{ q() }}{% endmacro %}{{ q() }}
  {% macro q(a) %}{% for x in a %}<{{ caller(x, k=2) }}>{% endfor %}{% endmacro %}{% call(v, k=0, j=5) q(l) %}{{ v }}{{ k }}{{ j }}{{ a }}{{ h }}{% endcall %}
  {% macro q() %}{{ caller() if caller else "-" }}{% endmacro %}{{ q() }}{% call q() %}{% call q() %}in{% endcall %}{% endcall %}
  {% macro a() %}[{{ caller() }}]{% endmacro %}{% macro b() %}{% set c = caller %}{% call a() %}{{ c() }}{% endcall %}{% endmacro %}{% call b() %}x{% endcall %}
  {% macro q() %}{{ caller() }}{% endmacro %}{{ q() }}
  {% macro q() %}{% endmacro %}{% call q() %}{% endcall %}
  {% filter length %}abc{% endfilter %}
  {% call dict() %}{% endcall %}
  {% macro q() %}{% set kwargs = 1 %}{{ kwargs }}{% endmacro %}{{ q(a=1) }}
  {% macro q(caller=none) %}{{ caller() }}{% endmacro %}{% call q() %}x{% endcall %}{{ q.caller }}
  {% call n %}{% endcall %}
  {% set c = cycler(1, 2) %}{{ c.next() }}{{ c.current }}{{ c.next() }}{{ c.next() }}{{ c.reset() }}{{ c.current }}{% set j = joiner(sep="<") %}{{ j() }}{{ j() }}
  {% block a %}<{% block b %}b{% endblock b %}{% endblock %}{{ self.b() }}{{ self.c }}{{ self["a"]() }}
  {% block a %}{% endblock %}{% block a %}{% endblock %}
  {% block a %}{% endblock b %}
  {% block a-b %}{% endblock %}
  {% block a %}{{ super() }}{% endblock %}
  {% block a required %}{% endblock %}
  {% set z = 1 %}{% for x in l %}{% block a %}[{{ x }}{{ z }}]{% endblock %}{% block b scoped %}({{ x }}{{ loop.index }}){% endblock %}{% endfor %}
  {% block a %}{% set z = 1 %}{% block b %}[{{ z }}]{% endblock %}{% endblock %}{{ z }}
  {% print n, h %}{% do 1, 2 %}{% set é = 1 %}{{ é }}{{ "}}" }}{{ {"a": {"b": 1}} }}{ x } %} #} }}
  {% raw %}{{ a }}{% if %}{# #}{% endraw %}{%raw%}{% raw %}{%endraw%}{# {{ {% #}
  {% raw %}open
  {% raw %}
  {# open
  {{ 1
  {{ }}
  {% %}
  {% endif %}
  {% for x in l %}{% endif %}
  {% nope %}
  {{ (1] }}
  {{ 1 2 }}
  {{ a ? b }}`;

const LIBRARY = {
  base: '<{% block head %}H{% endblock %}|{% block body %}B{% block inner %}I{% endblock %}{% endblock %}|{{ z }}>\n',
  middle: '{% extends "base" %}{% set z = "mid" %}{% block head %}M{{ super() }}{{ z }}{% endblock %}',
  strict: '{% block a required %} {# why #} {% endblock %}',
  looping: '{% for x in l %}{% block row scoped %}{{ x }}{% endblock %}{% endfor %}',
  show: '[{{ n }}{{ x }}{{ z }}{{ loop.index if loop }}{{ h }}]{% set z = "inner" %}',
  tools:
    '{% import "show" as hidden %}{% set v, _p = [], 1 %}{% if true %}{% set w = 2 %}{% endif %}{% macro q() %}<{{ n }}{{ z }}{{ w }}{% endmacro %}text<',
  broken: '{{ 1 +',
  circle: '{% extends "main" %}',
};

const COMPOSITIONS = linesOf`
  before{% extends "base" %}after{{ nope.x }}{% block inner %}i{{ super() }}{% endblock %}{% block unused %}u{% endblock %}
  {% extends "middle" %}{% set z = "top" %}{% block head %}{{ super() }}/{{ super.super() }}/{{ self.inner() }}{{ z }}{% endblock %}
  {% extends "base" %}{% from "tools" import q %}{% macro own() %}own{% endmacro %}{% set z %}Z{% endset %}{% block body %}{{ q() }}{{ own() }}{% endblock %}
  {% extends "base" %}{% include "show" %}{% for x in l %}{{ x }}{% endfor %}
  {% extends "base" %}{% if no %}{% block head %}always{% endblock %}{% endif %}
  {% if yes %}{% extends "base" %}{% endif %}text{% block head %}h{% endblock %}
  {% if no %}{% extends "base" %}{% endif %}text{% block head %}h{% endblock %}
  {% extends "base" if no else "middle" %}
  {% extends "base" %}{% extends "middle" %}
  {% for x in l %}{% extends "base" %}{% endfor %}
  {% extends "nope" %}
  {% extends nope %}
  {% extends ["base"] %}
  {% extends "circle" %}
  {% extends "strict" %}
  {% extends "strict" %}{% block a %}filled{% endblock %}
  {% block a required %}text{% endblock %}
  {% extends "looping" %}{% block row %}({{ x }}{{ super() }}{{ loop.index }}){% endblock %}
  {% set z = 1 %}{% include "show" %}{{ z }}{% include "show" without context %}{% with x = 5 %}{% include "show" with context %}{% endwith %}
  {% for x in l %}{% include "show" %}{% endfor %}{% for x in l %}{{ loop.first }}{% include "show" %}{% endfor %}
  {% macro q(x) %}{% include "show" %}{% endmacro %}{{ q(4) }}{% include "show" %}{% set n = 1 %}
  {% block head %}mine{% endblock %}{% include "middle" %}
  {% autoescape true %}{% include "show" %}{% endautoescape %}
  {% include ["nope", nope, "show"] %}{% include ("a", "b") ignore missing %}{% include [] ignore missing without context %}{% include nil ignore missing %}
  {% include ["a", "b"] %}
  {% include nope ignore missing %}
  {% include "broken" ignore missing %}
  {% include "main" %}
  {% if n %}{{ n }}{% set n = n - 1 %}{% include "main" %}{% endif %}
  {% import "tools" as t %}{{ t.q() }}{{ t.w }}[{{ t._p }}{{ t.hidden }}]{{ t }}
  {% set z = 1 %}{% import "tools" as t with context %}{% set z = 2 %}{{ t.q() }}
  {% for z in l %}{% from "tools" import q as r, w with context %}{{ r() }}{{ w }}{% endfor %}{{ w }}
  {% from "tools" import v %}{% do v.append(1) %}{% import "tools" as t %}{{ t.v }}{% import "tools" as t with context %}{{ t.v }}
  {% from "tools" import nope, without context %}[{{ nope }}]
  {% from "tools" import nope %}{{ nope() }}
  {% from "tools" import _p %}
  {% from "tools" import q, %}
  {% import "nope" as t %}`;

function* whiteSpaceCases() {
  const signs = ['', '-', '+'];
  for (const [left, right] of signs.flatMap((first) => signs.map((second) => [first, second]))) {
    yield `a\n \t{%${left} if yes ${right}%} \n b\n  {%${left} endif ${right}%}\n\nc\n`;
    yield `  {#${left} note ${right}#}\n  {#${left}#}\n x {%${left} set a = 1 ${right}%}\r\n\u00a0{% set b = 1 %}  {% set c = 1 %}\r`;
    yield `a\n  {{${left} n ${right}}}\n  {% if yes %}\n{% endif %}\n\n`;
    yield `a\n  {%${left} raw ${right}%}\n {{ x }}\n  {%${left} endraw ${right}%}\n b`;
  }
}

const LINE_STATEMENTS = [
  'a\n  # for x in l:\n  {{ x }} # no ## gone\n\t# endfor\n\n\nb ## gone\n## gone\nc',
  '# for x in [1,\n  2] ## gone\n{{ x }}\n# endfor',
  '# if yes\nx\n# endif\n',
];

describe('agreement with Jinja2', NEEDS_JINJA2, () => {
  test('statements and scoping', (t) => t.diagnostic(assertAgreement(escapingOffAndOn(STATEMENTS))));

  test('inheritance, includes and imports', (t) => {
    t.diagnostic(assertAgreement(escapingOffAndOn(COMPOSITIONS.map((main) => ({ ...LIBRARY, main })))));
  });

  test('white space under every combination of options', (t) => {
    const syntaxes = Array.from({ length: 8 }, (_, bits) => ({
      trimBlocks: Boolean(bits & 1),
      lstripBlocks: Boolean(bits & 2),
      keepTrailingNewline: Boolean(bits & 4),
    }));
    const prefixes = { lineStatementPrefix: '#', lineCommentPrefix: '##' };
    const cases = syntaxes.flatMap((syntax) => [
      ...[...whiteSpaceCases()].map((templates) => ({ templates, syntax })),
      ...LINE_STATEMENTS.map((templates) => ({ templates, syntax: { ...syntax, ...prefixes } })),
    ]);
    t.diagnostic(assertAgreement(cases));
  });
});
