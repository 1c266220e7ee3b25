"""The Mermaid diagrams as saved SVG, so that the site needs no script to show them."""

import hashlib
import re

from .._base.files import write_whole
from .._base.paths import PROJECT

SAVED = PROJECT / "docs" / "site" / "diagrams"


def with_diagrams(markdown: str) -> str:
    return re.sub(r"```mermaid\n(.*?)```", lambda found: _drawn(found[1]), markdown, flags=re.S)


def _drawn(code: str) -> str:
    path = SAVED / f"diagram-{hashlib.sha256(code.encode()).hexdigest()[:8]}.svg"
    if not path.is_file():
        import mermaidx  # only an author needs it, and it has no wheels for an Intel Mac

        svg = mermaidx.render(code).svg().replace("my-svg", path.stem).replace("\n", " ")
        # On a phone it scrolls before it gets too small.
        legible = r"\g<0> min-width: calc(0.58 * \1);"
        write_whole(path, re.sub(r"max-width: ([\d.]+px);", legible, svg, count=1))
    return f'<div class="diagram">{path.read_text("utf-8")}</div>'
