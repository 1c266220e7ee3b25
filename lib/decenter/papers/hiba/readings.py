"""The readings of Hiba (2020)."""

from ..readings import Screening

SCREENINGS: list[Screening] = []
