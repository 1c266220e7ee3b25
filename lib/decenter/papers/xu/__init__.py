"""Xu (2016): Probability Collectives, with MPCDE and MOEA/D-PC."""

TITLE = "Xu 2016"
FIRST_NOTEBOOK = "05_mpcde"
