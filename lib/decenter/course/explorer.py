"""Sliders over a function that draws. Every explorer also has a still figure."""

import inspect
import io
from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets
import matplotlib.pyplot as plt
from IPython.display import Image, display
from matplotlib.figure import Figure

Draw = Callable[..., Figure]


def defaults(draw: Draw) -> dict[str, Any]:
    return {name: given.default for name, given in inspect.signature(draw).parameters.items()}


def as_png(figure: Figure) -> bytes:
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=90, metadata={"Software": None})
    plt.close(figure)
    return picture.getvalue()


def widget(draw: Draw, choices: dict[str, Sequence[Any]], first: bytes) -> ipywidgets.VBox:
    """A slider per keyword of `draw`. It starts at the keyword's default, and draws on release."""
    sliders = {
        name: ipywidgets.SelectionSlider(
            options=list(values),
            value=defaults(draw)[name],
            description=name.replace("_", " "),
            continuous_update=False,
            style={"description_width": "9em"},
            layout={"width": "36em", "max_width": "100%"},
        )
        for name, values in choices.items()
    }
    picture = ipywidgets.Image(
        value=first, layout={"max_width": "100%", "align_self": "flex-start"}
    )

    def redraw(_: Any) -> None:
        picture.value = as_png(draw(**{name: slider.value for name, slider in sliders.items()}))

    for slider in sliders.values():
        slider.observe(redraw, "value")
    return ipywidgets.VBox([*sliders.values(), picture])


def show(sliders: ipywidgets.VBox, still: bytes, alt: str) -> None:
    """One output in two forms. A viewer takes the widget if it can, and otherwise the picture."""
    forms, metadata = Image(still, format="png", alt=alt)._repr_mimebundle_()
    display(sliders._repr_mimebundle_() | forms, metadata=metadata, raw=True)
