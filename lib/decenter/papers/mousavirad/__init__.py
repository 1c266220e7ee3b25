"""Mousavirad and Rahnamayan: DE with one member at the center."""

TITLE = "Mousavirad and Rahnamayan"
FIRST_NOTEBOOK = "08_de_center_p"
