"""Mohamed and Almazyad (2017): ANDE."""

TITLE = "Mohamed and Almazyad 2017"
FIRST_NOTEBOOK = "07_ande"
