"""The papers' studies, each at its full protocol."""

from .alaraj import studies as alaraj
from .hiba import studies as hiba
from .mohamed import studies as mohamed
from .mousavirad import studies as mousavirad
from .ours import studies as ours
from .xu import studies as xu

BY_NOTEBOOK = {
    "02_random_search": hiba.RANDOM_SEARCH,
    "03_center_based_de": hiba.CENTER_BASED,
    "04_cgde3": hiba.CGDE3,
    "05_mpcde": xu.MPCDE,
    "06_moead_pc": xu.MOEAD_PC,
    "07_ande": mohamed.ANDE,
    "08_de_center_p": mousavirad.CENTER_P,
    "09_jade_mojade": alaraj.JADE + alaraj.MOJADE,
    "10_verdict": ours.COMMON_GROUND,
    "11_center_bias": ours.CENTER_BIAS,
}
STUDIES = {study.name: study for studies in BY_NOTEBOOK.values() for study in studies}
