"""Alaraj (2019): JADE and MOJaDE."""

TITLE = "Alaraj 2019"
FIRST_NOTEBOOK = "09_jade_mojade"
