"""The functions that AWCM components use. Paths count from the working folder, which is ``components/``."""

import codecs
import json
import os
import re
from html import escape
from typing import Callable, Optional
from urllib.parse import quote

from ._markup import Document

CONFIG = {
    "theme": "_not_set_",
    "default_template": "common.thtml",
    "content_dir": "./content",
    "themes_root": "./themes",
    "output_path": "./output",
    "debug": True,
}

_META_NAMES = ("authors", "categories", "date", "modified", "summary", "tags", "theme", "template")


def _read_text(path: str) -> str:
    with open(path, "rb") as file:
        data = file.read()
    try:
        text = data.decode("utf-16" if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)) else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", "replace")
    return re.sub(r"\r\n?", "\n", text)


def get_all_filenames(dir: str) -> list:
    """Every file below a folder, relative to it: a folder's files sorted, then its subfolders sorted."""
    found = []
    for folder, subfolders, names in os.walk(dir):
        subfolders.sort()
        found += [os.path.relpath(os.path.join(folder, name), dir).replace(os.sep, "/") for name in sorted(names)]
    return found


class HtmlFileReader:
    """Reads one page."""

    def __init__(self, path: str) -> None:
        self.path = path

    def load(self) -> str:
        """The text of the file."""
        return _read_text(self.path)

    def read(self) -> dict:
        """The ``content``, ``title`` and ``meta`` of the file."""
        return self.parse_html(self.load())

    def parse_html(self, text: str) -> dict:
        """The ``content``, ``title`` and ``meta`` of a page's text."""
        document = Document(text)
        title = "[[NO TITLE FOUND]]" if document.title is None else document.title
        meta = {}
        for element in document.metas:
            name = "categories" if element.get("name") == "category" else element.get("name")
            if name in _META_NAMES and "content" in element:
                meta[name] = meta[name] + ", " + element["content"] if name in meta else element["content"]
        meta.update(title=title, _raw_metas=document.metas)
        is_empty = not re.sub(r"(?s)<!--.*?-->", "", document.body).strip()
        content = "[[YOUR CONTENT SHOULD GO HERE]]" if is_empty else html_encode(document.body).decode()
        return {"content": content, "title": title, "meta": meta}


def fix_incomplete_html(text: str) -> str:
    """The body of some HTML, with its open tags closed."""
    return Document(text.lstrip()).body.lstrip()


def html_encode(text: str) -> bytes:
    """ASCII bytes, with decimal references for all other characters. Markup is left as it is."""
    return text.encode("ascii", "xmlcharrefreplace")


def get_back_path(path: str) -> str:
    """The way from a page to the top of the site."""
    return "../" * re.sub(r"^\./", "", re.sub("/+", "/", path)).count("/")


def read_site_config(relative_dir: Optional[str] = None) -> None:
    """Fills ``theme`` and ``default_template`` in CONFIG. A component passes ``".."``."""
    written = json.loads(_read_text(os.path.join(relative_dir or ".", "config.json")))
    CONFIG.update((key, written[key]) for key in ("theme", "default_template") if key in written)


def mkdir_p(path: str) -> None:
    """Makes a folder, unless it exists."""
    os.makedirs(path, exist_ok=True)


def get_template_name(page: dict) -> str:
    """The template that a page from HtmlFileReader names, or else the site's."""
    return page["meta"].get("template", CONFIG["default_template"])


def get_theme_name(page: dict) -> str:
    """The theme that a page from HtmlFileReader names, or else the site's."""
    return page["meta"].get("theme", CONFIG["theme"])


def _list_as_html(kind: str, data_file: str, back_path: str) -> str:
    if not os.path.exists(data_file):
        return ""
    items = [
        '<li><a href="%s000_nav_%s_%s.html">%s</a>&nbsp;(%d)</li> '
        % (back_path, kind, quote(name, safe=""), escape(name), len(pages))
        for name, pages in json.loads(_read_text(data_file)).items()
    ]
    return '<ul class="awcm-%s">%s</ul>' % (kind, "".join(items))


def get_tag_list_as_html(back_path: str = "") -> str:
    """The site's tags, from ``./_meta``. Empty if the data file is not there, as in a component's own folder."""
    return _list_as_html("tag", "_meta/000_tags.json", back_path)


def get_category_list_as_html(back_path: str = "") -> str:
    """The site's categories, found as its tags are."""
    return _list_as_html("category", "_meta/000_categories.json", back_path)


def _part_of_the_build(name: str) -> Callable:
    def refuse(*_args: object, **_keywords: object) -> None:
        raise NotImplementedError(
            "awcm.%s is part of the build, which Pagekiln does itself after the components. "
            "Write a page into ../_meta, and it is given its template." % name
        )

    return refuse


TemplateWriter = _part_of_the_build("TemplateWriter")
make_pages_from_template = _part_of_the_build("make_pages_from_template")
copy_static_files = _part_of_the_build("copy_static_files")
main = _part_of_the_build("main")
