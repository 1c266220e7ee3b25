"""A chapter's lesson as a short deck: its opening, then each section's formulas and figures."""

import re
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
    title, slides = lesson.partition("\n")[0], list[str]()
    for section in re.split(r"(?m)^(?=## )", lesson):
        heading, _, body = section.partition("\n")
        parts = [part.strip() for part in re.split(r"\n{2,}", body) if part.strip()]
        pictures = [
            f"{part}\n\n{after}" if part.startswith("![") else part
            for part, after in zip(parts, [*parts[1:], ""], strict=False)
            if part.startswith(("![", '<div class="diagram"'))
        ]
        points = [part for part in parts if re.match(r"\$\$|\*\*\d\.\*\*", part)]  # and exercises
        if not slides:
            points = [part for part in parts if not any(part in shown for shown in pictures)]
        if points or not pictures:
            slides.append("\n\n".join([heading, *(points or parts[:1])]))
        slides += [f"## {heading.lstrip('# ')}\n\n{picture}" for picture in pictures]
    return "---\norphan: true\nnosearch: true\n---\n\n" + "\n\n#".join([title, "\n\n".join(slides)])
