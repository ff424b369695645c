"""Reads a page as Pagekiln does, with the standard library alone, so that components run on a bare Python."""

import json
import os
from html import escape
from html.parser import HTMLParser

with open(os.path.join(os.path.dirname(__file__), "html_rules.json"), encoding="utf-8") as _file:
    _RULES = json.load(_file)
_VOID = _RULES["void"].split()
_HEAD = _RULES["head"].split()
_RANK = _RULES["rank"]
_CLOSED_BY = {name: closers.split() for names, closers in _RULES["closedBy"].items() for name in names.split()}
_SPACE = " \t\n\f\r"


def _attribute(name: str, value: str) -> str:
    text = escape(" ".join(value.split()) if name == "class" else value, quote=False)
    if '"' in text and "'" not in text:
        return " %s='%s'" % (name, text)
    return ' %s="%s"' % (name, text.replace('"', "&quot;"))


class Document(HTMLParser):
    """A page's ``title`` (None if it has none), its ``metas``, and its ``body`` with every tag closed."""

    def __init__(self, text: str) -> None:
        super().__init__()
        self.title = None
        self.metas = []
        self._parts = []
        self._open = []
        self._place = "start"
        self._in_title = False
        # A tag or comment that was cut short is left out.
        self.feed(text)
        if not self.rawdata.startswith("<"):
            self.close()
        self._close_down_to(0)
        self.body = "".join(self._parts)

    def handle_starttag(self, tag: str, attrs: list) -> None:
        attributes = {name: value or "" for name, value in reversed(attrs)}
        if tag == "meta":
            self.metas.append(attributes)
        if tag == "title" and self.title is None:
            self.title, self._in_title = "", True
        if tag in ("html", "head", "body"):
            if tag != "html" and self._place in ("start", "head"):
                self._open.clear()
                self._place = tag
            return
        if not self._open and self._place in ("start", "head"):
            if tag not in _HEAD and (tag, self._place) != ("noscript", "head"):
                self._place = "body"
        while self._open and tag in _CLOSED_BY.get(self._open[-1], ()):
            self._close_down_to(len(self._open) - 1)
        written = "".join(_attribute(name, value) for name, value in sorted(attributes.items()))
        self._add("<%s%s%s>" % (tag, written, "/" if tag in _VOID else ""))
        if tag not in _VOID:
            self._open.append(tag)

    def handle_endtag(self, tag: str) -> None:
        self._in_title = self._in_title and tag != "title"
        if tag in ("body", "html") and self._place == "body":
            self._close_down_to(0)
            self._place = "end"
        for depth in reversed(range(len(self._open))):
            if self._open[depth] == tag:
                self._close_down_to(depth)
                return
            if _RANK.get(self._open[depth], 0) > _RANK.get(tag, 0):
                return

    def handle_data(self, data: str) -> None:
        if self._in_title:
            self.title += data
        if not data.strip(_SPACE):
            if "pre" not in self._open and "textarea" not in self._open:
                data = "\n" if "\n" in data else " "
        elif not self._open and self._place in ("start", "head"):
            self.handle_starttag("p", [])
        self._add(data if self._open[-1:] in (["script"], ["style"]) else escape(data, quote=False))

    def handle_comment(self, data: str) -> None:
        self._add("<!--%s-->" % data)

    def _add(self, html: str) -> None:
        if self._place == "body":
            self._parts.append(html)

    def _close_down_to(self, depth: int) -> None:
        while len(self._open) > depth:
            self._add("</%s>" % self._open.pop())
