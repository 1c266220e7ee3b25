"""Hiba (2020): center-based sampling, with CDE, CSHADE, DCDE and CGDE3."""

TITLE = "Hiba 2020"
FIRST_NOTEBOOK = "01_monte_carlo_closeness"
