"""The steps of a generation, each with the part that takes it."""

from dataclasses import dataclass, field, fields

from .base import Member
from .control import Fixed
from .crossover import Crossover
from .difference import Differences
from .own import checked
from .run import Part, distinct_donors
from .selection import Greedy


@dataclass(kw_only=True, slots=True)
class Parts:
    """The parts of a DE method, in the order in which they act. The defaults are DE/rand/1/bin.

    Each is called with the `Run`. Without a `repair`, the method's option of that name decides.

    Examples
    --------
    >>> Parts(base=Member("best"), difference=Differences(2)).donors_of()
    {'base': 0, 'difference': 4}
    """

    control: Part = field(default_factory=Fixed)
    donors: Part = distinct_donors
    base: Part = field(default_factory=Member)
    difference: Part = field(default_factory=Differences)
    crossover: Part = field(default_factory=Crossover)
    repair: Part | None = None
    selection: Part = field(default_factory=Greedy)
    size: Part | None = None
    extra: Part | None = None

    def donors_of(self) -> dict[str, int]:
        return {slot: getattr(getattr(self, slot), "donors", 0) for slot in ("base", "difference")}

    def named(self) -> dict[str, Part]:
        parts = ((slot.name, getattr(self, slot.name)) for slot in fields(self))
        return {slot: part for slot, part in parts if part is not None}

    def checked(self) -> "Parts":
        return Parts(**{slot: checked(slot, part) for slot, part in self.named().items()})

    def hooks(self, name: str) -> list[Part]:
        """Each part's `start`, `tell` or `receive`, if it has one."""
        parts = list(self.named().values())
        parts += [part.others for part in parts if hasattr(part, "others")]
        unique = {id(part): part for part in parts}.values()
        return [checked(name, getattr(part, name)) for part in unique if hasattr(part, name)]
