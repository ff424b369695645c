import { differential, each, valueOf } from './support.js';

const reading = (source) => ({ source, body: `<xsl:copy-of select="/"/>${each('//*', valueOf('count(node())'))}` });

differential('reading XML', {
  'byte-order mark and CRLF': reading('\uFEFF<a\r\n b="1\r\n2\t3&#10;4">x\r\ny\rz&#13;</a>'),
  'CDATA merges with text': reading('<a>x<![CDATA[<&]]>y<![CDATA[]]></a>'),
  'around the document element': reading('<?xml version="1.0" standalone="yes"?>\n<!--a--><?b?>\n<a/>\n<!--c-->'),
  'entities with markup': reading(
    `<!DOCTYPE a [<!ENTITY e "x<b c='&f;'>&f;</b>y"><!ENTITY f "1&#38;#38;2"><!ENTITY n "">]><a>w&e;&n;z&e;</a>`,
  ),
  'entities in attributes': reading(`<!DOCTYPE a [<!ENTITY e 'x&#10;"&f;'><!ENTITY f "&lt;">]><a b="&e;&e;" c="2"/>`),
  'the first declaration wins': reading('<!DOCTYPE a [<!ENTITY e "1"><!ENTITY e "2">]><a>&e;</a>'),
  'brackets inside the subset': reading(
    '<!DOCTYPE a [<!-- ]> --><?p ]>?><!ELEMENT a (#PCDATA|b)*><!ENTITY e "<![CDATA[<]]>">]><a>&e;</a>',
  ),
  'parameter entities': reading(`<!DOCTYPE a [<!ENTITY % p "<!ENTITY e 'x'>"> %p;]><a>&e;</a>`),
  'attribute defaults and types': reading(
    '<!DOCTYPE a [<!ATTLIST a b (x|y) "x" c NMTOKENS #IMPLIED d CDATA #FIXED " 1 " xmlns CDATA "urn:a">]><a c=" p  q "/>',
  ),
  'an external subset is not needed': reading('<!DOCTYPE a SYSTEM "absent.dtd" [<!ENTITY e "x">]><a>&e;</a>'),
  'names that JavaScript objects have': reading('<constructor __proto__="1" toString="2"/>'),
  'names beyond ASCII': reading('<é 𐐀="𝄞" b="2"><ж·/></é>'),
  'xml:id': { source: '<a><b xml:id="x">1</b></a>', body: valueOf("id('x')") },
});
