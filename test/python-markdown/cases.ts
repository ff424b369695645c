const raw = String.raw;

/** Inputs only: Python-Markdown supplies the expected HTML. */
// prettier-ignore
export const CASES = {
  'white space': [
    '', '\t', ' \n\t\n', 'a\r\nb\rc\r\n\r\nd', 'a\tb\n\n\tcode\there', '😀\tx', '  a\n  b  ', 'a\n   \nb', '\n\n\na\n\n\n\n\nb',
    'a  \nb   \nc\\\nd', '*a*  \n*b*', 'a\u0002b\u0003c', 'a\u0002rawhtml0\u0003', '\u00a0a\u00a0', 'a\u2028# b',
  ],
  headings: [
    '#a', '####### a', '# a #', '# a ##b##', raw`# C\#`, '# a\\', '#', ' # a', 'a\n# b\nc', '# *a* `b`', 'a\n===', 'a\n-',
    'a\n=-= \nb', 'a\nb\n---', '# a\n---', '* a\n---', '# a\n    code',
  ],
  rules: ['***', '- - -', '_  _  _', '*   *   *', '   ---  ', '--', '-*-', 'a\n***\nb', '* a\n* * *\n* b'],
  quotes: [
    '> a\nb', '>a\n>\n>b', '> a\n\n> b', 'a\n> b', '> > a\n> b', '>     code\n>\n>     more', '> * a\n>\n>     b',
    '> # a\n> b', '> a\n# b', '>', '> ```\n> a\n> ```',
  ],
  lists: [
    '* a\n+ b\n- c', '3. a\n1. b', '1) a', 'a\n* b', '* a\n  * b', '* a\n    * b\n        * c\n    * d\n* e', '* a\n\n1. b',
    '* a\n* b\n\n* c\n* d', '* a\n\n    b\n\n* c', '* a\n\n        code', '* a\n    * b\n\n        c\n\n    d', '* a\nb\n  c',
    '* # a\nb\n\n* c', '* > a\n> b', '* * a', '* \n* b', '*', '1.  a\n\n    1.  b\n\n    2.  c\n\n2.  d',
    '* a\n\n    * b\n    * c\n* d', '* a\n    1. b\n\n* c', '* a\n        * b', '- [ ] a\n- [x] b', '* a\n\n    > b\n\n    # c',
  ],
  'indented code': ['    a & <b> &amp; "c"', '    a\n\n\n\n    b\n\n\n    c', '    a\nb', 'a\n    b', '    a  \n\nb', '    [a]: b'],
  'fenced code': [
    '```\na "<&>"\n```', '~~~ js\na\n\n\nb\n~~~', '```.c++\na\n```', '```\n```', '````\n```\n````', '```\na\n````', '```\na',
    'a\n```\nb\n```\nc', ' ```\na\n ```', '```js title="a"\nb\n```', '``` { .js .b #c d="e" }\na\n```', '```{#a}\nb\n```',
    '```py hl_lines="1 2"\na\n```', '* a\n\n    ```\n    b\n    ```', '* a\n```\nb\n```\n* c', '<div>\n```\n<a>\n```\n</div>',
    '```\n\ta\n```  ', '```{ a=b }\nc\n```',
  ],
  tables: [
    'a|b\n-|-\nc|d', '|a|b|c|\n|:-|-:|:-:|\n|1|\n|1|2|3|4|', 'a|b\n-|-', '|a|\n|-|\n|b|', '|a|\n|-|\nb', 'a|b\n-|-|-',
    '`a|b`|c\n-|-\nd\\|e|``f`|``', '\\`a|b`\n-|-', 'p\na|b\n-|-', 'a|b\n-|-\n*c*|d {: .e }', '|a|b\\|\n|-|-|', 'a|b\n|\nc|d',
    '* a\n\n    b|c\n    -|-\n    d|e',
  ],
  'definition lists': [
    'a\n: b', 'a\nb\n:   c\n:   d', 'a\n\n:   b', 'a\n:   b\n\n:   c', 'a\n:   b\n    c\nd', 'a\n:   b\n\n    c\n\nd\n:   e',
    ': a', '# a\n: b', 'a\n:   * b\n    * c', 'a\n:   b\n\n        code', '*a* {: #b }\n: c', 'a\n:     b',
  ],
  admonitions: [
    '!!! note', '!!! tip "Look *here*"\n    a\n\n    b\n\nc', '!!! Danger  BIG ""\n    a', '!!!note\n    a\nb', 'a\n!!! note\n    b',
    '!!! a\n    !!! b\n        c\n\n        d\n\n    e', '!!! a\n    * b\n\n        c\n\n    d', '!!! a\n\n        code', '!!! a b!',
    '* a\n\n    !!! b\n        c\n\n        d', '!!! a\n    b\n    :   c\n\n        d', '!!! über\n    a',
  ],
  footnotes: [
    'a[^1]\n\n[^1]: b', 'a[^x] b[^y]\n\n[^y]: c\n[^x]: d', 'a[^1] b[^1]\n\n* c[^1]\n\nd[^1]\n\n[^1]: e', 'a[^none]', '[^1]: unused',
    'a[^1]\n\n[^1]: b\nc\n    d\n\n    e\n\n        code\n\nf', 'a[^1]\n\n[^1]:\n    b', 'a[^1]\n\n[^1]:', 'a[^1]\n[^1]: b[^2]\n[^2]: c',
    'a[^1]\n\n///Footnotes Go Here///\n\nb\n\n[^1]: c', 'a[^b c]\n\n[^b c]: * d', 'a[^1]\n\n[^1]: b\n[^1]: c',
    'a[^1]\n\n[^1]: b\n\n    c\n[^2]: d', 'a[^1]\n\n[^1]: b\n{: .c }',
  ],
  abbreviations: [
    'HTML HTMLs *HTML* `HTML`\n\n*[HTML]: Hyper "Text"', 'A B A\n*[A]: one\n*[A B]: two', '[W3C](W3C)\n\n*[W3C] :\n  x', 'C++ a C++b\n\n*[C++]: x',
    'éA A\n\n*[A]: x', 'A\n\n*[A]:', '<b title="A">A</b>\n\n*[A]: x', 'A B\n\n*[A]: x\n*[B]: y\n*[A]: z',
  ],
  'attribute lists': [
    '# a {: #b .c .d e="f g" h=\'i\' j=k l }', '# a {#b}', '# a ## {: #b }', '# a{: #b }', 'a {: .b }\n===', 'a\n{: .b }', 'a {: .b }',
    '*a*{: .b } `c`{.d} [e](f){: href="g" } ![h](i){ width=1 }', '* a\n{: .b }\n    * c', '* *a*\n  {: .b }', '> a\n{: .b }', '*a*{}', '*a*{ }',
    '*a*{:}', '*a*{: a/b=c class="d" .e }', '*a*{: b="<&>" }', '# a {b} {c}', raw`*a*\{: .b }`, '*a*{{ b }}', 'a\n*b*\n{: .c }',
  ],
  emphasis: [
    '*a* **b** ***c*** _d_ __e__ ___f___', '***a* b**', '***a** b*', '**a *b***', '*a **b***', '**a *b* c**', '*a **b** c*', 'a*b*c a_b_c a__b__c',
    '__a _b___', '___a_ b__', '_a __b__ c_', '_a *b* c_', '**a _b_**', 'a * b * c', 'a ** b ** c', '* *a*', '**a', '****', '*a\nb*', 'é_a_é',
    '*a [b* c](d)', '**[a *b*](c)**', '_a__b_', '*a*_b_', '**a* b*',
  ],
  'code spans and escapes': [
    '`a` `` b`c `` ` d `', '``a`', '`a``', '`<&>"&amp;`', raw`\*a\* \\ \a \< \> \| \" \!`, '\\`a`', '\\\\`a`', '\\\\\\`a`', '`a\\`', '`a\nb`', '` `',
    '`*a*` *`b`*', 'a & b &amp; &#1; &#xAf; &c; < > "',
  ],
  links: [
    '[a](b)', '[a]()', '[a](b "c")', "[a](b 'c')", '[a](<b c> "d")', '[a](b(c)d)', '[a](b "c) d")', "[a](b'c) d", '[a](b c)', '[a](b "")',
    '[a [b] c](d)', '[a] (b)', '[a](b?c&d=e&amp;f)', raw`[a](b\_c\))`, '[`a`](`b`)', '[![a](b)](c)', '![*a* `b`](c "d")', '![]()', '[a](b\n"c\nd")',
    '[a](b "c \'d\' e")', '[a](b', '<https://a.example/b_c_?d&e>', '<FTP://a>', '<a@b.example>', '<mailto:a@b.example>', '<tel:1>', 'https://a.example',
    '[[a b]] [[ c_ d ]] [[é-1]] [[a|b]] [[ ]]', '[[a]](b)',
  ],
  references: [
    '[a][b] [B][] [b] [a] [b] ![c][b] ![b]\n\n[b]: /u "t"', '[a]\n[a]: <b> (c)', "[a]\n\n[a]:\n  b\n  'c'", '[a][none] [b]\n\n[b]: c', '[a\nb]\n\n[a b]: c',
    '[a]\n\n[a]: b\n[a]: c', '[a]: b c', '[//]: #(a note)', '[a]: b\n[c]: d\n---', 'a\n[b]: c\nd [b]', '[a]\n\n> [a]: b', '[`a`]\n\n[`a`]: b', '[![a][b]][b]\n\n[b]: c',
  ],
  'raw HTML': [
    '<div>\n*a*\n\n<div>b</div>\n</div>\n\n*c*', '<div>a</div>\n*b*', '<div>a</div> b', '<p>a</p><p>b</p>', 'a\n<div>b</div>', 'a <div>*b*</div>', '<div>\na',
    '<span>*a*</span>', '<b title="*a*">c</b>', '<!-- *a*\n\nb -->\nc', 'a <!-- *b* --> c', '<hr>\na', '<hr/>', '<!--> a', 'a\n<br/>\nb', '<?php a ?>', '<!DOCTYPE html>\n\na',
    '<script>\n"<div>" < 1\n</script>\n\na', '<pre>\n\n    a\n</pre>', '   <div>a</div>', '    <div>a</div>', '`<div>`\n\na', '`<script>` *a*', '</div>', '<DIV>a</DIV>',
    '<center>*a*</center>', '<div a=">">b</div>', '<div>a</div> <!-- b -->\n\nc', '> <div>a</div>', '* <div>a</div>', 'a <b and c', '<![CDATA[ *a* ]]>',
  ],
  'Markdown in HTML': [
    '<div markdown="1">*a*</div>', '<div markdown>\n# a\n\nb\n</div>\n\nc', '<p markdown="1">*a*</p>', '<div markdown="span">*a*</div>', '<p markdown="block">a</p>',
    '<div markdown="0">*a*</div>', '<div markdown="1" id=a CLASS="b &amp; c" hidden>d</div>', '<div markdown="1">\n<div>\n*a* <b>c</b> &amp;\n</div>\n*d*\n</div>',
    '<div markdown="1">\n<div markdown="1">\n*a*\n</div>\n</div>', '<div markdown="1">\n<p markdown="1">*a*\n<p markdown="1">*b*\n</div>', '<div markdown="1">\n*a*',
    '<table markdown="1">\n<tr markdown="1">\n<td markdown="1">*a*</td>\n</tr>\n</table>', '<div markdown="1">\n```\na\n```\n<hr>\n<!-- b -->\n</div>',
    '<details markdown="1">\n<summary>*a*</summary>\n\n* b\n</details>', '<pre markdown="1">*a*</pre>', '<div markdown="1"><div markdown="1">*a*</div></div>', '<div markdown="1">\n[a]: b\n</div>\n\n[a]',
    '<div markdown="1">\n<script>a < b</script>\n</div>', 'a\n<div markdown="1">b</div>c', '  <div markdown="1">*a*</div>', '<div markdown="1">\n<pre><code>a\n</code></pre>\n</div>',
  ],
};
