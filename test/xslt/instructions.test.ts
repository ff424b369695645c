import { differential, each, onRoot, sheet, TEXT, valueOf, XSL } from './support.js';

const rule = (match, body, more = '') => `<xsl:template match="${match}" ${more}>${body}</xsl:template>`;
const apply = (select) => `<xsl:apply-templates select="${select}"/>`;
const named = (name, body) => `<xsl:template name="${name}">${body}</xsl:template>`;
const IDENTITY = rule('@*|node()', `<xsl:copy>${apply('@*|node()')}</xsl:copy>`);
const EXSL = 'xmlns:exsl="http://exslt.org/common" exclude-result-prefixes="exsl"';
const META = 'xmlns:m="urn:meta" exclude-result-prefixes="m"';

differential('template rules', {
  'built-in rules': '<xsl:apply-templates/>',
  'built-in rules for attributes, comments and instructions': apply('//@*|//comment()|//processing-instruction()'),
  'identity transform': { top: IDENTITY, source: '<a x="1"><!--c--><?p d?>t<b xmlns="urn:b"><c xmlns=""/></b></a>' },
  'identity of the library': { top: IDENTITY, body: apply('*') },
  'default priorities': {
    attributes: META,
    top: rule('shelf/book[2]', 'P') + rule('book', 'N') + rule('m:*', 'S') + rule('*', 'A') + rule('@*', '@'),
    body: apply('//*|//@n'),
  },
  'explicit priorities': {
    top: rule('book', 'a', 'priority="2"') + rule('shelf/book', 'b') + rule('*', 'c', 'priority="-1.5"'),
    body: apply('//*'),
  },
  'last of equal rules': { top: rule('book', 'a') + rule('book', 'b'), body: apply('//book') },
  'each side of a union has its own priority': {
    top: rule('shelf/book|by', 'u') + rule('book', 'b') + rule('by', 'y'),
    body: apply('//book|//by'),
  },
  modes: {
    attributes: 'xmlns:a="urn:x" xmlns:b="urn:x" exclude-result-prefixes="a b"',
    top: rule('book', 'plain') + rule('book', valueOf('@code'), 'mode="a:m"') + rule('text()', '', 'mode="a:m"'),
    body: '<xsl:apply-templates mode="b:m"/>|<xsl:apply-templates select="//by" mode="none"/>',
  },
  'position and size': { top: rule('*', `${valueOf('position()')}/${valueOf('last()')};`), body: apply('//by') },
  'match and name together': {
    top: rule('by', valueOf('name(.)'), 'name="n"'),
    body: apply('//by') + each('//title', '<xsl:call-template name="n"/>'),
  },
  'built-in rules and parameters': {
    top: rule('by', `<xsl:param name="p" select="0"/>${valueOf('$p')}`),
    source: '<a><by/></a>',
    body: '<xsl:apply-templates><xsl:with-param name="p" select="1"/></xsl:apply-templates>',
    departs: 'section 5.8, built-in rules pass no parameters',
    expected: '<r>0</r>',
  },
  'simplified stylesheet': {
    main: `<p xsl:version="1.0" ${XSL}>${valueOf('count(//by)')}</p>`,
    departs: 'only in naming no encoding',
    expected: '<?xml version="1.0" encoding="UTF-8"?>\n<p>4</p>',
  },
  'xsl:transform': { main: `<xsl:transform version="1.0" ${XSL}>${TEXT}${onRoot('x')}</xsl:transform>` },
});

const PATTERNS = `/ | * | @* | node() | text() | comment() | processing-instruction() | processing-instruction('check') | /library
  | /* | /library/shelf | //book | shelf//title | /library//shelf/book | library//shelf//em | shelf/shelf//text() | book[1]
  | book[last()] | book[position() mod 2 = 1] | book[by][2] | book[2][by] | book[@year=1998][last()] | *[@n]/*[1]/title
  | child::by | attribute::year | book/@code | @m:* | m:* | m:note/b | @*[. = 1998] | id('b2') | id('b4')/title | id('b4')//b
  | key('year','1998') | key('year','1998')/by | by[. = 'Ash'] | node()[1] | shelf/node() | //@n | text()[normalize-space()]
  | book[count(by)] | title[../by[2]] | shelf[shelf]//book[1]`;

differential(
  'patterns',
  Object.fromEntries(
    PATTERNS.split(/\s+\| /).map((pattern) => [
      pattern,
      {
        attributes: META,
        top:
          '<xsl:key name="year" match="book" use="@year"/>' +
          rule('/|node()|@*', '.', 'mode="t" priority="-9"') +
          rule(pattern, 'X', 'mode="t"'),
        body: each(
          '/|//*',
          ['.', '@*', 'text()', 'comment()', 'processing-instruction()']
            .map((select) => `<xsl:apply-templates select="${select}" mode="t"/>`)
            .join(''),
        ),
      },
    ]),
  ),
);

differential('variables and control', {
  'if and choose': each(
    '//book',
    '<xsl:if test="by">i</xsl:if><xsl:choose><xsl:when test="@year = 1998">a</xsl:when>' +
      '<xsl:when test="@price > 0">b</xsl:when><xsl:otherwise>c</xsl:otherwise></xsl:choose>',
  ),
  'choose without a match': '<xsl:choose><xsl:when test="false()">a</xsl:when></xsl:choose>',
  'nested for-each and current()': each('//book', `${each('//book[@year = current()/@year]', valueOf('@code'))};`),
  'top-level variables in any order': {
    top: '<xsl:variable name="a" select="$b + 1"/><xsl:param name="b" select="count(*/shelf)"/>',
    body: valueOf('$a'),
  },
  'top-level variable that applies templates': {
    top: `<xsl:variable name="a">${apply('//by')}</xsl:variable>${rule('by', `<i>${valueOf('$b')}</i>`)}<xsl:variable name="b">z</xsl:variable>`,
    body: '<xsl:copy-of select="$a"/>',
  },
  'local hides top-level': {
    top: '<xsl:variable name="a" select="1"/>',
    body: `<i><xsl:variable name="a" select="$a + 1"/>${valueOf('$a')}</i>${valueOf('$a')}`,
  },
  'empty variable and empty fragment': `<xsl:variable name="a"/><xsl:variable name="b"><xsl:if test="0">x</xsl:if></xsl:variable>${valueOf('boolean($a)')}${valueOf('boolean($b)')}`,
  'fragments as values': `<xsl:variable name="a">1<b>2</b></xsl:variable>${['$a * 2', '$a = 12', '$a > 3', '$a = true()', 'string-length($a)', '$a = //@price'].map(valueOf).join(',')}<xsl:copy-of select="$a"/>`,
  'a fragment with elements equals its text': {
    body: `<xsl:variable name="a">1<b>2</b></xsl:variable>${valueOf("$a = '12'")}`,
    departs: 'section 11.1',
    expected: '<r>true</r>',
  },
  'parameters with defaults': {
    top: named(
      't',
      `<xsl:param name="a" select="1"/><xsl:param name="b" select="$a + 1"/><xsl:param name="c">c</xsl:param>${valueOf('concat($a,$b,$c)')};`,
    ),
    body:
      '<xsl:call-template name="t"/><xsl:call-template name="t"><xsl:with-param name="a" select="5"/>' +
      '<xsl:with-param name="c"><i>x</i></xsl:with-param><xsl:with-param name="unused"/></xsl:call-template>',
  },
  'a parameter does not set a variable': {
    top: named('t', `<xsl:variable name="a" select="1"/>${valueOf('$a')}`),
    body: '<xsl:call-template name="t"><xsl:with-param name="a" select="2"/></xsl:call-template>',
  },
  'call-template keeps the context': {
    top: named('t', valueOf('concat(@code, position(), last())')),
    body: each('//book', '<xsl:call-template name="t"/>'),
  },
  'deep recursion through each kind of instruction': {
    top:
      `<xsl:variable name="g"><xsl:call-template name="t"><xsl:with-param name="n" select="150"/></xsl:call-template></xsl:variable>` +
      named(
        't',
        `<xsl:param name="n"/><xsl:if test="$n"><xsl:variable name="v">${each('.|/*', `<xsl:choose><xsl:when test="position() = 1"><xsl:element name="e"><xsl:attribute name="a"><xsl:call-template name="u"><xsl:with-param name="x"><xsl:call-template name="u"/></xsl:with-param></xsl:call-template></xsl:attribute><xsl:call-template name="t"><xsl:with-param name="n" select="$n - 1"/></xsl:call-template></xsl:element></xsl:when><xsl:otherwise>${apply('//by')}</xsl:otherwise></xsl:choose>`)}</xsl:variable><xsl:copy-of select="$v"/>${valueOf('$n')}</xsl:if>`,
      ) +
      named('u', `<xsl:param name="x" select="'d'"/>${valueOf('$x')}!`),
    body: '<xsl:copy-of select="$g"/><xsl:call-template name="t"><xsl:with-param name="n" select="200"/></xsl:call-template>',
  },
  'message does not print': '<xsl:message>note</xsl:message>x',
  'exsl:node-set': {
    attributes: EXSL,
    body: `<xsl:variable name="a"><i n="2">b</i>t<xsl:text>u</xsl:text><i n="1">a</i></xsl:variable>${each('exsl:node-set($a)/node()', `[${valueOf('.')}${valueOf('count(../*)')}${valueOf('/i/@n')}]`)}${valueOf("exsl:node-set('s')")}${valueOf('count(exsl:node-set(//by))')}`,
  },
  'exsl:object-type': {
    attributes: EXSL,
    body: `<xsl:variable name="a">x</xsl:variable>${['$a', '1', "''", '/', 'true()'].map((x) => valueOf(`exsl:object-type(${x})`)).join()}`,
  },
});

differential('making nodes', {
  'attribute value templates': each('//book[1]', `<a b="{@code}-{{x}}{'}'}{1 + 1}" c="" d="{by}{title}"/>`),
  'white space in the stylesheet':
    ' <a> </a> <b xml:space="preserve"> <c> </c></b><xsl:text> </xsl:text> x <d>&#160;</d>',
  'element and attribute': each(
    '//shelf',
    `<xsl:element name="s{@n}"><xsl:attribute name="a{@n}">v${valueOf('@topic')}</xsl:attribute></xsl:element>`,
  ),
  'an attribute replaces another in place': '<a x="1" y="2"><xsl:attribute name="x">3</xsl:attribute></a>',
  'empty text does not end the start tag': `<a>${valueOf("''")}<xsl:attribute name="x">3</xsl:attribute></a>`,
  'elements inside an attribute': {
    body: '<xsl:attribute name="a">x<b>y</b>z</xsl:attribute>',
    departs: 'section 7.1.3, nodes other than text are ignored',
    expected: '<r a="xz"/>',
  },
  'comment and instruction': `<xsl:comment>a ${valueOf('1')}</xsl:comment><xsl:processing-instruction name="p{1}">x y</xsl:processing-instruction>`,
  'dashes in a comment': {
    body: '<xsl:comment>a--b-</xsl:comment><xsl:processing-instruction name="p">?></xsl:processing-instruction>',
    departs: 'it fails where sections 7.3 and 7.4 allow recovery',
    expected: '<r><!--a- -b- --><?p ? >?></r>',
  },
  'copy of each kind':
    each('/|//book[1]/@year', '<xsl:copy/>') +
    each('/*|//comment()|//em/text()|//processing-instruction()', '<xsl:copy>in</xsl:copy>'),
  'copy-of':
    '<xsl:copy-of select="//book[2]/@year"/><xsl:copy-of select="//shelf[2]|//poem"/><xsl:copy-of select="1 div 4"/><xsl:copy-of select="true()"/>',
  'copy keeps inherited namespaces': {
    body: each('//em', '<xsl:copy/>'),
    departs: 'section 7.5',
    expected: '<r><em xmlns:m="urn:meta"/></r>',
  },
  'copy-of the root': '<xsl:copy-of select="/"/>',
  'disable-output-escaping': `<xsl:text disable-output-escaping="yes">&lt;tr></xsl:text>&lt;<xsl:value-of select="//line[2]" disable-output-escaping="yes"/>`,
  'disable-output-escaping through a fragment': `<xsl:variable name="a"><xsl:text disable-output-escaping="yes">&lt;</xsl:text></xsl:variable><xsl:copy-of select="$a"/>${valueOf('$a')}<i a="{$a}"/>`,
  'attribute sets': {
    top:
      `<xsl:attribute-set name="a" use-attribute-sets="b"><xsl:attribute name="x">${valueOf('name()')}</xsl:attribute></xsl:attribute-set>` +
      `<xsl:attribute-set name="b"><xsl:attribute name="x">0</xsl:attribute><xsl:attribute name="y"><xsl:variable name="v" select="2"/>${valueOf('$v')}</xsl:attribute></xsl:attribute-set>`,
    body: each(
      '/*',
      '<i xsl:use-attribute-sets="a" y="own"/><xsl:element name="e" use-attribute-sets="a b"/><xsl:copy use-attribute-sets="b"/>',
    ),
  },
  'attribute sets of one name merge': {
    top: ['x', 'y']
      .map((name) => `<xsl:attribute-set name="a"><xsl:attribute name="${name}">1</xsl:attribute></xsl:attribute-set>`)
      .join(''),
    body: '<i xsl:use-attribute-sets="a"/>',
  },
});

differential('namespaces', {
  'literal elements carry theirs': {
    attributes: 'xmlns="urn:d" xmlns:a="urn:a"',
    body: '<a:b a:c="1"><c xmlns=""><c xmlns:e="urn:e"/></c><d/></a:b>',
  },
  exclusion: {
    attributes: 'xmlns:a="urn:a" xmlns:b="urn:b" exclude-result-prefixes="a"',
    body: '<x/><a:x/><y a:z="1"/>',
  },
  'exclusion on a literal element': {
    body: '<x xmlns:a="urn:a" xsl:exclude-result-prefixes="a"><y/></x>',
    departs: 'section 7.1.1',
    expected: '<r><x><y/></x></r>',
  },
  'extension prefixes are left out': { attributes: 'xmlns:e="urn:e" extension-element-prefixes="e"', body: '<x/>' },
  'computed element namespaces':
    '<xsl:element name="p:a" namespace="urn:p"><xsl:element name="b" namespace="urn:q"><xsl:element name="c"/><xsl:element name="p:d" namespace="urn:z"/></xsl:element></xsl:element>',
  'xsl:element takes the default namespace, xsl:attribute does not':
    '<xsl:element name="a" xmlns="urn:d"><xsl:attribute name="b">1</xsl:attribute></xsl:element>',
  'an attribute gets a prefix':
    '<a><xsl:attribute name="b" namespace="urn:b">1</xsl:attribute><xsl:attribute name="q:c" namespace="urn:c">2</xsl:attribute><xsl:attribute name="xml:lang">de</xsl:attribute></a>',
  'an attribute reuses a prefix':
    '<a xmlns:k="urn:b"><xsl:attribute name="k:b" namespace="urn:b">1</xsl:attribute></a>',
  'a prefix clash is resolved': {
    attributes: EXSL,
    body: `<xsl:variable name="v"><p:a xmlns:p="urn:1"><xsl:attribute name="p:b" namespace="urn:2"/></p:a></xsl:variable>${each('exsl:node-set($v)/*', valueOf('concat(namespace-uri(), namespace-uri(@*), name() = name(@*), count(namespace::*))'))}`,
  },
  'copied attributes and namespace nodes':
    '<a><xsl:copy-of select="//@*[namespace-uri() = \'urn:meta\']"/></a><b><xsl:copy-of select="/*/namespace::m"/></b>',
  'a copy leaves the default namespace': {
    source: '<a><b/></a>',
    body: '<x xmlns="urn:x"><xsl:copy-of select="*"/></x>',
  },
  'namespace-alias': {
    main: sheet(
      `${TEXT}<xsl:namespace-alias stylesheet-prefix="o" result-prefix="xsl"/>${onRoot(`<xsl:variable name="v"><o:if o:a="1" b="2"/></xsl:variable>${each('exsl:node-set($v)/*|exsl:node-set($v)/*/@*', `${valueOf('concat(local-name(), namespace-uri())')};`)}`)}`,
      `xmlns:o="urn:alias" ${EXSL}`,
    ),
  },
  'namespace-alias of the default': {
    main: sheet(
      `${TEXT}<xsl:namespace-alias stylesheet-prefix="#default" result-prefix="o"/>${onRoot(`<xsl:variable name="v"><x/></xsl:variable>${valueOf('namespace-uri(exsl:node-set($v)/*)')}`)}`,
      `xmlns="urn:d" xmlns:o="urn:o" ${EXSL}`,
    ),
  },
});

const TEXT_COUNTS = each('//*', valueOf('count(text())'));
differential('white space in sources', {
  'strip all': {
    top: '<xsl:strip-space elements="*"/>',
    source: '<a> <b> </b> x <c>&#160;</c></a>',
    body: '<xsl:copy-of select="/"/>',
  },
  'preserve beats a wildcard': {
    top: '<xsl:preserve-space elements="shelf poem"/><xsl:strip-space elements="*"/>',
    body: TEXT_COUNTS + valueOf("id('b4')/@year"),
  },
  'by namespace': {
    attributes: META,
    top: '<xsl:strip-space elements="m:*"/>',
    source: '<a xmlns:n="urn:meta"> <n:b> </n:b></a>',
    body: TEXT_COUNTS,
  },
  'xml:space': {
    top: '<xsl:strip-space elements="*"/>',
    body: valueOf('count(//poem/text())'),
    departs: 'section 3.4, xml:space preserves',
    expected: '<r>3</r>',
  },
  'loaded documents': {
    top: '<xsl:strip-space elements="a"/>',
    files: { 'a.xml': '<a> <b/> </a>' },
    body: valueOf("count(document('a.xml')/a/node())"),
  },
});

const wrap = (label) => rule('by', `${label}(<xsl:apply-imports/>)`);
differential('modules', {
  'precedence beats priority': {
    top: `<xsl:import href="a.xsl"/>${rule('*', 'main')}`,
    files: { 'a.xsl': sheet(rule('by', 'a', 'priority="9"')) },
    body: apply('//by'),
  },
  'apply-imports through a chain': {
    top: `<xsl:import href="sub/a.xsl"/>${wrap('m')}`,
    files: { 'sub/a.xsl': sheet(`<xsl:import href="b.xsl"/>${wrap('a')}`), 'sub/b.xsl': sheet(wrap('b')) },
    body: apply('//by'),
  },
  'apply-imports sees only its own imports': {
    top: '<xsl:import href="a.xsl"/><xsl:import href="b.xsl"/>',
    files: { 'a.xsl': sheet(wrap('a')), 'b.xsl': sheet(wrap('b')) },
    body: apply('(//by)[1]'),
    departs: 'section 5.6',
    expected: '<r>b(Ash)</r>',
  },
  'apply-imports keeps the mode': {
    top: `<xsl:import href="a.xsl"/>${rule('by', '[<xsl:apply-imports/>]', 'mode="m"')}`,
    files: { 'a.xsl': sheet(rule('by', 'plain') + rule('by', 'moded', 'mode="m"')) },
    body: '<xsl:apply-templates select="//by" mode="m"/>',
  },
  'names are overridden': {
    top: `<xsl:import href="a.xsl"/><xsl:variable name="v" select="2"/>${named('u', 'main')}`,
    files: {
      'a.xsl': sheet(
        `<xsl:param name="v" select="1"/>${named('t', `${valueOf('$v')}<xsl:call-template name="u"/>`)}${named('u', 'a')}`,
      ),
    },
    body: '<xsl:call-template name="t"/>',
  },
  'include, with an import inside': {
    top: `${rule('by', 'main')}<xsl:include href="a.xsl"/>`,
    files: {
      'a.xsl': sheet(`<xsl:import href="b.xsl"/>${rule('title', 'a')}`),
      'b.xsl': sheet(rule('by|title|em', 'b')),
    },
    body: apply('//by|//title|//em'),
  },
  'output settings merge': {
    top: '<xsl:import href="a.xsl"/>',
    files: { 'a.xsl': sheet('<xsl:output method="text" cdata-section-elements="r"/>') },
    body: 'x',
    departs: 'section 16, the lists of CDATA elements are joined',
    expected: '<r><![CDATA[x]]></r>',
  },
  'document()': {
    top: '<d:data xmlns:d="urn:d">own</d:data>',
    files: {
      'sub/a.xml': '<a><ref>b.xml</ref><ref>b.xml</ref></a>',
      'sub/b.xml': '<b>inner</b>',
      'b.xml': '<b>outer</b>',
    },
    body: [
      "document('b.xml')",
      "document(document('sub/a.xml')//ref)",
      "count(document(document('sub/a.xml')//ref))",
      "document('b.xml', document('sub/a.xml'))",
      "document('')/*/*[local-name() = 'data']",
      "count(document('b.xml') | document('sub/../b.xml'))",
      "count(document('source.xml') | /)",
      'count(document(/none))',
    ]
      .map(valueOf)
      .join(),
  },
});

differential('fallback and later versions', {
  'unknown instruction': {
    attributes: 'version="2.0"',
    body: '<xsl:sequence select="1"><xsl:fallback>a</xsl:fallback><xsl:fallback>b</xsl:fallback></xsl:sequence>',
  },
  'unknown declaration and attribute': {
    attributes: 'version="2.0"',
    top: '<xsl:function name="f"/>',
    body: '<xsl:value-of select="1" separator=","/>',
  },
  'unknown things that are never reached': {
    attributes: 'version="2.0"',
    body: `<xsl:if test="false()"><xsl:next-match/>${valueOf('later(1)')}</xsl:if>x`,
  },
  'later syntax that is never reached': {
    attributes: 'version="2.0"',
    body: `<xsl:if test="false()">${valueOf('for $a in b return c')}</xsl:if>x`,
    departs: 'section 2.5',
    expected: '<r>x</r>',
  },
  'extension element': {
    attributes: 'xmlns:e="urn:e" extension-element-prefixes="e"',
    body: '<e:do><xsl:fallback>instead</xsl:fallback></e:do>',
  },
  'fallback in a known instruction': '<xsl:if test="1">a<xsl:fallback>b</xsl:fallback></xsl:if>',
  availability: {
    attributes: EXSL,
    body: [
      ...['concat', 'key', 'nope', 'exsl:node-set', 'exsl:nope', 'constructor'].map(
        (name) => `function-available('${name}')`,
      ),
      ...['xsl:if', 'xsl:number', 'xsl:nope', 'if'].map((name) => `element-available('${name}')`),
      "system-property('xsl:version') = 1",
      "system-property('nope')",
    ]
      .map(valueOf)
      .join(),
  },
});

const sorted = (sorts, select = '//book') => each(select, `${sorts}${valueOf('concat(position(), @code, self::by)')};`);
differential('sorting', {
  'text, by default the node': sorted('<xsl:sort/>', '//by'),
  'numbers, NaN first': sorted('<xsl:sort select="@price" data-type="number"/>'),
  'descending numbers': sorted('<xsl:sort select="@price" data-type="number" order="descending"/>'),
  'numbers as text': sorted('<xsl:sort select="@year"/>'),
  'stable when descending': sorted('<xsl:sort select="@year" order="descending"/>'),
  'several keys': sorted('<xsl:sort select="@year" data-type="number"/><xsl:sort select="title" order="descending"/>'),
  'by position': sorted('<xsl:sort select="position()" data-type="number" order="descending"/>'),
  'computed options': sorted(`<xsl:sort select="@year" data-type="{'number'}" order="{concat('de', 'scending')}"/>`),
  'code point order': { source: '<a><by>𝄞</by><by>ﬁ</by><by>z</by></a>', body: sorted('<xsl:sort/>', '//by') },
  'in apply-templates': {
    top: rule('book', valueOf('@code')),
    body: '<xsl:apply-templates select="//book"><xsl:sort select="title"/></xsl:apply-templates>',
  },
  'case-order': {
    source: '<a><by>b</by><by>a</by><by>B</by><by>A</by></a>',
    body: sorted('<xsl:sort case-order="upper-first"/>', '//by'),
    departs: 'section 10',
    expected: '<r>1A;2a;3B;4b;</r>',
  },
});

differential('keys and ids', {
  lookups: {
    top: '<xsl:key name="k" match="book" use="by"/><xsl:key name="k" match="shelf" use="@topic"/><xsl:key name="a" match="@year" use=". mod 2"/>',
    body: [
      "key('k','Ash')",
      "key('k','Clay')",
      "key('k',//by)",
      "key('k','none')",
      "key('a',1)/..",
      "key('k','Ash')[2]",
    ]
      .map((select) => each(select, valueOf('@code|@n')))
      .join(),
  },
  grouping: {
    top: '<xsl:key name="y" match="book" use="@year"/>',
    body: each(
      "//book[generate-id() = generate-id(key('y', @year))]",
      `${valueOf('@year')}:${valueOf("count(key('y', @year))")};`,
    ),
  },
  'per document': {
    top: '<xsl:key name="k" match="by" use="."/>',
    files: { 'a.xml': '<by>Ash</by>' },
    body: valueOf("count(key('k','Ash'))") + each("document('a.xml')", valueOf("count(key('k','Ash'))")),
  },
  'generate-id': [
    'generate-id(/) = generate-id()',
    'generate-id(//by) = generate-id(//title)',
    'generate-id(/none)',
    "generate-id(/) = generate-id(document(''))",
  ]
    .map(valueOf)
    .join(),
  'unparsed-entity-uri': valueOf("unparsed-entity-uri('cover')") + valueOf("unparsed-entity-uri('none')"),
});
