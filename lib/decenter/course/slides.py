"""A chapter's lesson as a short deck: its opening, then each section's formulas and figures."""

import re
from itertools import pairwise
from typing import Any

from .book import RECORD, SOLUTION


def deck(cells: list[dict[str, Any]]) -> str:
    """Markdown with a heading per slide, from the cells as site.py has prepared them."""
    texts = []
    for cell in cells:
        if cell["cell_type"] == "markdown" and SOLUTION not in cell["source"]:
            texts.append(cell["source"])
        texts += [out.get("data", {}).get("text/markdown", "") for out in cell.get("outputs", ())]
    lesson = re.sub(r"(?ms)^```.*?^```|<h6.*?</h6>", "", "\n\n".join(texts)).partition(RECORD)[0]
    lesson = re.sub(r"\]\((?=\d\d_\w+\.html)", "](../", lesson)
    lesson = re.sub(r"\*\*The answer\.\*\* ", "## The answer\n", lesson, count=1)
    slides: list[str] = []
    for section in re.split(r"(?m)^(?=###? )", lesson):
        heading, _, body = section.lstrip("# ").partition("\n")
        parts = [part.strip() for part in re.split(r"\n{2,}", body) if part.strip()]
        pictures = [
            f"{part}\n\n{caption}" if part.startswith("![") else part
            for part, caption in pairwise([*parts, ""])
            if part.startswith(("![", '<div class="diagram"'))
        ]
        points = [part for part in parts if re.match(r"\$\$|\*\*\d\.\*\*", part)]  # and exercises
        prose = [part for part in parts if not re.match(r"!\[|<div", part)]
        if not slides or not (points or pictures):
            points = prose[:1] if slides else prose
        for content in ["\n\n".join(points)] * bool(points or not pictures) + pictures:
            slides.append(f"## {heading}\n\n{content}")
    title = lesson.partition("\n")[0]
    return "\n\n".join(["---\norphan: true\nnosearch: true\n---", title, *slides])
