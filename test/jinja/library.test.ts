import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { FILTERS } from '../../src/languages/jinja/library/filters.js';
import { STRING_METHODS } from '../../src/languages/jinja/library/string-methods.js';
import { TESTS } from '../../src/languages/jinja/library/tests.js';
import { assertAgreement, escapingOffAndOn, expressionsOf, NEEDS_JINJA2, printed } from './oracle.js';

const VALUES = expressionsOf`
  n ; m ; zero ; f ; whole ; big ; yes ; nil ; nope ; s ; empty ; h ; (h|safe) ; u ; lines ; l ; words ; none_yet
  d ; pairs ; (1, "a") ; range(3) ; d.items() ; (l|select) ; "12" ; " -1.5e2 "`;
const LAZY = /^(map|select|reject|selectattr|rejectattr|unique|batch|slice|items|reverse)$/;

const FILTER_CALLS = expressionsOf`
  l|batch(2)|list ; l|batch(2, "x")|list ; l|batch(0)|list ; l|batch(linecount=5, fill_with=0)|list ; s|batch(5)|map("join")|list
  l|slice(2)|list ; l|slice(2, 0)|list ; l|slice(3, 0)|list ; l|slice(5)|list ; l|slice(0)|list ; l|slice(-1)|list
  s|center(21) ; s|center(22) ; "abc"|center(6) ; "abc"|center(7) ; u|center(20) ; s|center("a")
  nope|d(1) ; nil|d(1) ; nil|d(1, true) ; empty|default("x", boolean=true) ; d.q|default(default_value=2) ; nope.x|d(1)
  d|dictsort(reverse=true) ; {"b": 1, "A": 2, "a": 0}|dictsort ; {"b": 1, "C": 2}|dictsort(true) ; {"b": 1, "a": 2}|dictsort(by="value") ; d|dictsort(by="x") ; d|dictsort(by="value")
  1|filesizeformat ; 999|filesizeformat ; 1000|filesizeformat ; 1250|filesizeformat ; 1024|filesizeformat(true) ; (10**30)|filesizeformat ; 3500000|filesizeformat(binary=true)
  "x"|float(1) ; "1_0.5"|float ; "inf"|float ; "-NaN"|float ; ".5"|float ; "5."|float ; "0x1"|float ; "١٢"|float ; "1e400"|float
  "0x1F"|int(0, 16) ; "0b11"|int(base=0) ; "z"|int(base=36) ; "1_000"|int ; "1__0"|int(9) ; "3.9"|int ; "-3.9"|int ; "nan"|int ; "9"|int(base=8) ; 1e20|int ; "010"|int(base=0) ; "٤٢"|int
  "%s|%r|%5s|%-5s|%.2s"|format(n, s, "a", "b", s) ; "%(a)s %(b)03d"|format(a=1, b=2) ; "%s"|format(1, a=2) ; "%s %s"|format(1) ; "<%s>"|safe|format(h) ; "%s"|format(l)
  posts|groupby("by.name") ; posts|groupby("by.name", case_sensitive=true)|map("first")|list ; posts|groupby("note", default="-")|map(attribute="grouper")|list ; posts|groupby("note") ; pairs|groupby(1)
  lines|indent(2) ; lines|indent(2, true) ; lines|indent(blank=true) ; lines|indent("> ", first=true) ; "\na"|indent(first=true) ; lines|safe|indent(1)
  l|join("<") ; [h, h|safe]|join("<") ; [h, n]|join("<br>"|safe) ; posts|join(", ", attribute="by.name") ; l|join(0) ; [nil, nope]|join(d="-")
  posts|map(attribute="note", default="-")|list ; posts|map(attribute="tags.0")|list ; words|map("replace", "p", "P", count=1)|list ; l|map("nope")|list ; none_yet|map("nope")|list ; posts|map(attribute="a", b=1)|list ; posts|map(attribute="a.b")|list
  words|min ; words|max(case_sensitive=true) ; words|min(true) ; posts|max(attribute="year") ; [1, 1.0]|max ; [1, "a"]|min
  l|select("odd")|list ; l|reject("gt", 1)|list ; l|select("in", [1, 2])|list ; l|select("==", 3)|list ; l|select("nope")|list ; l|select("divisibleby", num=3)|list ; l|select("lessthan", 3)|sum
  posts|selectattr("draft")|list|length ; posts|rejectattr("note", "defined")|map(attribute="title")|list ; posts|selectattr("year", ">=", 2021)|first ; posts|selectattr("by.name", "lower")|list
  s|replace("o", "0", 2) ; s|replace("", "-") ; s|replace("", "-", 3) ; s|replace("", "-", 0) ; n|replace(7, 8) ; h|safe|replace("it", "<") ; h|replace("it", "<i>"|safe) ; s|replace("o", "$&") ; u|replace("", ".")
  2.5|round ; 3.5|round ; 0.125|round(2) ; 2.675|round(2) ; -0.4|round ; 1250|round(-2) ; 1350.0|round(-2) ; n|round(1) ; 2.11|round(1, "ceil") ; -2.11|round(0, "floor") ; n|round(-1, "ceil") ; f|round(method="up") ; f|round(none) ; f|round(400) ; f|round(-400)
  words|sort(true) ; words|sort(case_sensitive=true) ; posts|sort(attribute="year,title", reverse=true)|map(attribute="title")|list ; posts|sort(attribute="note") ; [[2, 1], [1, 5], [1]]|sort ; ["😀", "\uffff", "a"]|sort ; [nil, nil]|sort ; [1, "a"]|sort
  "a <!-- <b> --> c\n <i>d</i> &amp; &eacute;&#65;&nbsp; &copy x < y"|striptags
  posts|sum(attribute="year") ; posts|sum("tags", []) ; l|sum(start=0.5) ; words|sum(start="")
  "it's a well-known (odd) [x]y <b>c"|title ; "xxaxx"|trim("x") ; "\x1c\xa0a\ufeff"|trim|length ; u|trim("Åǆ")
  s|truncate(9) ; s|truncate(9, true) ; s|truncate(11) ; s|truncate(11, leeway=0) ; s|truncate(2) ; s|truncate(5, end="") ; u|truncate(6, true, "…", 0) ; h|safe|truncate(12, end="<") ; "abcdefghijklmnop"|truncate(5) ; s|truncate(9, leeway=-1)
  words|unique(true)|list ; posts|unique(attribute="year")|map(attribute="title")|list ; [1, 1.0, true, "1", (1,), (1.0,)]|unique|list
  "a b/c?d=é&~_.-!*'()"|urlencode ; {"a b": "c/d", "n": 1}|urlencode ; [("a", nil)]|urlencode
  "See http://example.com/a?b=1&c, (www.example.org) or <https://example.net/a_(b)>."|urlize ; "me@example.com mailto:me@example.com @x a@b example.com example.zz x.com"|urlize
  "https://example.com/long/path"|urlize(12, true, "_blank") ; "http://example.com"|urlize(rel="me b") ; "ftp://h/x tel:1 tel:"|urlize(extra_schemes=["ftp://", "tel:"]) ; s|urlize(extra_schemes=["x"])
  "http://192.0.2.1:80/x http://[2001:db8::1]/ http://localhost HTTP://EXAMPLE.COM http://a.b http://example.com:123456 ((http://example.com/(a))).), www.x"|urlize
  s|wordwrap(7) ; s|wordwrap(3) ; s|wordwrap(3, false) ; s|wordwrap(8, wrapstring="<br>") ; h|wordwrap(8, wrapstring="<br>"|safe) ; s|wordwrap(0) ; lines|wordwrap(4) ; u|wordwrap(2)
  "a well-known, long-winded so-so x-ray--and then---more 12-34"|wordwrap(9) ; "a well-known long-winded one"|wordwrap(9, break_on_hyphens=false)
  {"a": 1, "b": nil, "c": nope, "d": h}|xmlattr ; {"a": 1}|xmlattr(false) ; {"b": nil}|xmlattr
  posts|tojson(2) ; d|tojson(indent="\t") ; [[], {}]|tojson(0) ; {2: 1, 1.5: 2}|tojson ; {nil: 1}|tojson ; {true: 1}|tojson ; {1: 1, "a": 2}|tojson ; {(1,): 1}|tojson ; "\x7f\x00\u2028"|tojson ; ["inf"|float, "nan"|float, 1e100]|tojson
  posts|pprint ; tree|pprint ; (s * 9)|pprint ; [s * 9, lines * 9]|pprint ; range(40)|list|pprint ; {"k": (s * 6,), 1: nil}|pprint
  d|attr("z") ; d|attr("keys") is callable ; s|attr("upper")() ; range(4)|attr("stop") ; [4]|random ; none_yet|random`;

const METHOD_CALLS = expressionsOf`
  s.split("o") ; s.split(none, 1) ; " a  b ".split(maxsplit=1) ; " a  b ".rsplit(none, 1) ; "aaa".rsplit("aa") ; s.split("") ; s.split(" ", 0) ; u.rsplit(" ", 2) ; lines.splitlines(true) ; "a\x0bb\x85c".splitlines()
  s.strip("Ln") ; s.lstrip("woL") ; s.rstrip("no") ; s.strip(1) ; s.strip(chars="a") ; s.removeprefix("Low") ; s.removesuffix("on") ; s.removesuffix("")
  s.find("t") ; s.find("t", 5) ; s.find("t", -8, -2) ; s.rfind("o") ; s.find("", 99) ; s.find("", 16) ; u.find("s", 3) ; s.index("q") ; s.rindex("o", 0, 5) ; s.count("o") ; s.count("") ; s.count("o", 2, -2)
  s.startswith(("x", "Low")) ; s.startswith(["Low"]) ; s.startswith("tide", 4) ; s.endswith("tide", 0, 8) ; s.endswith("") ; s.startswith("", 99)
  s.partition(" ") ; s.rpartition(" ") ; s.partition("q") ; s.rpartition("q") ; s.partition("") ; ", ".join(words) ; "".join(l) ; "-".join(d) ; s.replace("o", "", 1) ; s.replace(1, 2)
  s.center(21, "*") ; s.ljust(20, ".") ; u.rjust(20) ; s.ljust(20, "ab") ; "-7".zfill(4) ; "".zfill(2) ; "a\tbc\td\n\te".expandtabs(4) ; "a\tb".expandtabs(0) ; "Ab Cd".istitle() ; "they're 1st".title() ; "²".isdigit() ; "½".isnumeric() ; "ΑΣ ßa".lower() ; "ßa".capitalize()
  (h|safe).replace("it", "<") ; ("<br>"|safe).join([h, h|safe]) ; ("<{}{}>"|safe).format(h, h|safe) ; (h|e).unescape() ; (h|safe).striptags() ; (h|safe).partition("=") ; (h|safe)[1:4] ; (h|safe) * 2 ; (h|safe) + h ; h + (h|safe) ; h ~ (h|safe) ~ 1
  "{1}{0}{{}}".format(1, 2) ; "{}{0}".format(1) ; "{a.stop} {b[z]} {c[0]!r}".format(a=range(2), b=d, c=words) ; "{0.z}".format(d) ; "{:{}.{}f}".format(f, 8, 2) ; "{".format() ; "}".format() ; "{!a}".format(u) ; "{z}".format_map(d) ; "{q}".format() ; "{:5}".format(nil) ; "{:5}".format(l)
  "%*d|%.*f|%%|%c%c" % (4, 1, 1, f, 65, "b") ; "%" % () ; "%y" % 1 ; "a" % 1 ; "a" % l ; "%(z)s" % d ; "%(q)s" % d ; "%s" % d ; "%d" % "1" ; "%s" % nope ; "%a" % u ; "%ld" % 1
  [l.append(4), l] ; [l.extend("ab"), l] ; [l.extend(l), l] ; [l.insert(-1, 0), l.insert(99, 9), l.insert(-99, 8), l] ; [l.pop(), l.pop(0), l] ; l.pop(5) ; none_yet.pop() ; [l.remove(1), l] ; l.remove(9) ; [l.clear(), l] ; [l.copy().pop(), l] ; [l.reverse(), l]
  [words.sort(), words] ; [l.sort(reverse=true), l] ; l.sort(1) ; [words.sort(key={"pear": 2, "Apple": 3, "fig": 1, "apple": 0}.get), words] ; l.index(2) ; l.index(3, 1) ; l.index(2, -1) ; l.count(1.0) ; (1, 2).index(2) ; (1, 1).count(1) ; (1,).append(1) ; [l.append(l), l]
  d.keys() ; d.values() ; d.items() ; d.get("z") ; d.get("q") ; d.get("q", 1) ; {"a": nil}.get("a", 1) ; d.get(l) ; d.get("q", default=1) ; [d.pop("z"), d.pop("q", nil), d] ; d.pop("q") ; [d.popitem(), d] ; {}.popitem() ; [d.setdefault("z", 5), d.setdefault("y", []), d]
  [d.update({"z": 2}, k=3), d.update(pairs), d] ; d.update(1) ; d.update(nope) ; [d.clear(), d] ; d.copy() == d ; d.fromkeys(l, 0) ; [d.update(me=d), d] ; d.keys() == d.keys() ; "z" in d.keys() ; ("z", 1) in d.items() ; {"items": 1}["items"] ; {"items": 1}.items() ; d["get"]("z")
  {1: "a", 1.0: "b", true: "c", nil: 0, (1, "a"): 2, "1": 3} ; {l: 1} ; {"__proto__": 1, "constructor": 2}.constructor ; d.constructor ; s.length ; l.length ; {"\0a": 1, "a": 2} ; {big: 1}[big] ; {s * 2000: 1, s * 2000 ~ "a": 2}[s * 2000] ; {s * 2000: 1}|first|length ; {2**60: 1}[2.0**60]
  range(2, 9, 3)|list ; range(5, 0, -2)|list ; range(0) ; range(1, 9, 2) ; range(9)[2:7:2] ; range(9)[-1] ; range(2, 9).index(4) ; range(9).count(4) ; "%g" % 1.5e-20 ; "%g" % 1e100 ; 4 in range(0, 9, 2) ; range(1, 2, 0) ; range() ; range(1.5) ; range(stop=1) ; range(10**12)|length ; range(0) == range(2, 2)
  dict(a=1, b=2) ; dict(pairs, c=3) ; dict(d) ; dict(["ab"]) ; dict([1]) ; dict(**d) ; namespace(d, k=1) ; namespace(a=1)["a"] ; cycler() ; cycler(1, 2).current ; joiner()() ; lipsum(2, false, 5, 6).split()|length ; lipsum(3).count("<p>") ; lipsum(1) is escaped
  0x1F + 0o17 + 0b11 + 1_000 ; 1e3 ; 1.5E-7 ; 1e16 ; 123456789012345.6 ; 0.0001 ; 0.00001 ; -0.0 ; 007 ; 1. ; 1e999|string ; 2**64 ; 2**-1 ; 2**3**2 ; -2**2 ; 9007199254740991 + 2 ; 94906267 * 94906267 ; big // -7 ; big % -7 ; big > 1e19 ; 0 * -1 / 1
  "a" 'b' ; "\x41\u00e9\U0001F600\101\q\'\"" ; "\x4" ; ["it's", 'a"b', "'\"", "\n\t\\\x00\xa0\u200bé"] ; () ; (1,) ; 1, 2 ; (1) ; [1,] ; {"a": 1,} ; [,] ; pairs.0.1 ; l[5] ; l[yes] ; l[1.0] ; l["a"] ; l[1, 2] ; {"a": {"b": 1}}
  u[4] ; u[::-1] ; u[3:6] ; s[::2] ; l[5:] ; l[-9:9] ; l[2:0:-1] ; l[::0] ; l[:] ; l[nil:2] ; (1, 2, 3)[1:] ; d[1:] ; s["a":] ; nope[1:] ; nope[0] ; nope() ; n() ; nil.x ; nil.x.y
  1 if no ; (1 if no)|d(2) ; 1 if no else 2 if no else 3 ; no or nil ; l and d ; not l == l ; 1 < 2 < 2 ; 1 not in l ; n is not odd ; n is odd and n is number ; n is divisibleby 7 ; n is in [7] ; n is eq(7) is true ; n is odd is true ; -n|abs ; 1 + 2 ~ 3 ; 2 * 3 ~ 4 ; n is nope ; 1 if yes else n|nope
  l|join(*["-"]) ; l|join(**{"d": "-"}) ; range(*l) ; dict(a=1, **{"a": 2}) ; dict(a=1, 2) ; l|join("-", d="+") ; s|upper(1) ; s|center(wide=1) ; l is sameas l ; l is sameas l.copy() ; nil is sameas none ; "upper" is filter ; "odd" is test ; "odd" is filter`;

describe('agreement with Jinja2', NEEDS_JINJA2, () => {
  test('every filter on every kind of value', (t) => {
    const names = [...FILTERS.keys()].filter((name) => name !== 'random');
    assert.equal(names.length + 1, 54);
    const calls = names.flatMap((name) => VALUES.map((value) => `[${value}|${name}${LAZY.test(name) ? '|list' : ''}]`));
    // Python would count the words of the generator's address.
    t.diagnostic(assertAgreement(calls.filter((call) => call !== '[(l|select)|wordcount]').map(printed)));
  });

  test('filters with arguments', (t) => t.diagnostic(assertAgreement(escapingOffAndOn(FILTER_CALLS.map(printed)))));

  test('every test on every kind of value', (t) => {
    assert.equal(TESTS.size, 39);
    const calls = [...TESTS.keys()].flatMap((name) =>
      VALUES.map(
        (value) =>
          `[${value}]|select("${name}"${/^([^a-z]|eq|ne$|[lg][et]$|less|great|in$|div|same)/.test(name) ? ', 7' : ''})|list|length`,
      ),
    );
    t.diagnostic(assertAgreement(calls.map(printed)));
  });

  test('every string method without arguments', (t) => {
    const texts = ['s', 'empty', 'u', 'lines', '(h|safe)', '"42"', '"AB_1"', '" "'];
    t.diagnostic(
      assertAgreement([...STRING_METHODS.keys()].flatMap((name) => texts.map((text) => printed(`${text}.${name}()`)))),
    );
  });

  test('methods, globals, literals and operators', (t) =>
    t.diagnostic(assertAgreement(escapingOffAndOn(METHOD_CALLS.map(printed)))));
});
