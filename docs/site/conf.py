"""Sphinx's settings. `decenter site` lays out the pages, and then runs Sphinx with these."""

import html
import re
from functools import cache
from pathlib import Path
from urllib.parse import unquote

from docutils import nodes
from pygments.lexers import TextLexer
from sphinx.util import logging

from decenter.course.book import RECORD

project = html_title = "decenter"
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx-mathjax-offline"]

nb_execution_mode = "off"
nb_render_markdown_format = "myst"
myst_enable_extensions = ["attrs_inline", "dollarmath"]
myst_heading_anchors = 4

default_role = "code"
autodoc_typehints = "none"
autodoc_member_order = "bysource"
autodoc_preserve_defaults = True
napoleon_custom_sections = [("Attributes", "params_style")]  # which may share a line
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_static_path = ["static"]
templates_path = ["templates"]
html_css_files = ["site.css"]
html_js_files = [("site.js", {"defer": "defer"})]
html_copy_source = html_show_copyright = html_use_index = html_domain_indices = False


def fold_the_record(app, doctree, page):
    """From the record's heading on, each section shows only its heading until it is opened."""
    sections = list(doctree.findall(nodes.section))
    titles = [f"## {section[0].astext()}" for section in sections]
    for section in sections[titles.index(RECORD) :] if RECORD in titles else []:
        own = [child for child in section if not isinstance(child, nodes.section)]
        if len(own) < len(section) and not any("cell" in child["classes"] for child in own):
            continue  # only some words above further sections
        tags = ["</details>", "</summary>", '<details class="record"><summary>']
        for place, tag in zip([len(own), 1, 0], tags, strict=True):
            section.insert(place, nodes.raw("", tag, format="html"))


def link_pictures(app, doctree, page):
    """Sphinx links a picture that has a width to its file, where a phone can enlarge it."""
    for image in doctree.findall(nodes.image):
        image["width"] = "100%"
        if page.startswith("figures/"):
            image["loading"] = "lazy"


def choose_template(app, page, *_):
    return "deck.html" if re.match(r"slides/\d", page) else None


def check_links(app, error):
    """Sphinx checks its own links, but not those to a figure or table, or those inside a table."""
    read = cache(lambda path: path.read_text("utf-8"))
    for page in [] if error else Path(app.outdir).rglob("*.html"):
        for link in set(re.findall(r'<[^<>]* (?:href|src)="([^":]+)"', read(page))):
            file, _, part = unquote(html.unescape(link)).partition("#")
            target = (page.parent / file.partition("?")[0]).resolve() if file else page
            if not target.is_file() or (part and f'id="{part}"' not in read(target)):
                logging.getLogger(__name__).warning("%s has the broken link %s", page.name, link)


def setup(app):
    app.add_lexer("csv", TextLexer)
    app.connect("doctree-resolved", fold_the_record)
    app.connect("doctree-resolved", link_pictures)
    app.connect("html-page-context", choose_template)
    app.connect("build-finished", check_links, priority=900)
