"""The rules that a draft breaks just now, in the order in which they arose."""

from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from ttsolve.search.resources import Resource
    from ttsolve.search.students import Roll
    from ttsolve.search.ties import TiedPair
    from ttsolve.search.wishes import Wish

# A resource overbooked at a time, a section over capacity, tied sections too close, or a wish.
Fault: TypeAlias = "tuple[Resource, int] | Roll | TiedPair | Wish"
Faults: TypeAlias = "dict[Fault, None]"
