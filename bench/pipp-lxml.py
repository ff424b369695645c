"""The reference of bench/pipp.js: pipp-lxml.py SITE OUT STANDARD MAP.

It runs the site's own stylesheets in lxml, with the five Pipp functions that they call, and writes the pages. It has no
cache and checks nothing. Without the file MAP it makes two passes and saves the map there; with it, only the last pass.
"""
import sys
from pathlib import Path

from lxml import etree

site, out, standard, saved_map = map(Path, sys.argv[1:])
DOCTYPE = b'<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.01//EN" "http://www.w3.org/TR/html4/strict.dtd">\n'


class Standard(etree.Resolver):
    def resolve(self, url, _id, context):
        return self.resolve_filename(str(standard), context) if url.endswith("pipp-core.xsl") else None


def text(value):
    return str(value[0] if value else "") if isinstance(value, list) else value


def function(work):
    return lambda _context, *args: work(*map(text, args)) or ""


functions = {
    "child": lambda src: children.append(src),
    "export": lambda name, value: exports.update({name: value}),
    "import": lambda name: exports[name],
    "file-name": lambda: current[:-4] + ".html",
    "map-view": lambda _path: str(menu(site_map)).rstrip("\n"),
}
extensions = {("http://pajhome.org.uk/web/pipp/xml-namespace", name): function(work) for name, work in functions.items()}
parser = etree.XMLParser()
parser.resolvers.add(Standard())
frame, menu = (etree.XSLT(etree.parse(str(site / name), parser), extensions=extensions) for name in ("pipp.xsl", "menu.xsl"))
documents = {}


def entry(src, values, below):
    listed = "".join(f"\n<{name}>{value}</{name}>" for name, value in values.items())
    pages = "".join(f"\n{page}" for page in below)
    empty = "\n<links/>\n<produces/>\n<depends/>\n<edepends/>"
    return f'<page src="{src}">\n<exports>{listed}\n</exports>{empty}\n<children>{pages}\n</children>\n</page>'


def build(src, is_last):
    global current, exports, children
    current, exports, children = src, {}, []
    if src not in documents:
        documents[src] = etree.parse(str(site / src[1:]))
    result = frame(documents[src])
    if is_last:
        (out / exports["link"][1:]).write_bytes(DOCTYPE + bytes(result).rstrip(b"\n"))
    return entry(src, exports, [build(child, is_last) for child in children])


(out / "pages").mkdir(parents=True)
if not saved_map.exists():
    site_map = etree.XML(entry("/index.pip", {"link": "/index.html"}, [])).getroottree()
    saved_map.write_text(build("/index.pip", False))
site_map = etree.parse(str(saved_map))
build("/index.pip", True)
