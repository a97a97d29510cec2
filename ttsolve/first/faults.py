"""The rules that a draft breaks just now, in the order in which they arose."""

from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from ttsolve.first.resources import Resource
    from ttsolve.first.students import Roll
    from ttsolve.first.ties import TiedPair
    from ttsolve.first.wishes import Wish

# A resource overbooked at a time, a section over capacity, tied sections too close, or a wish.
Fault: TypeAlias = "tuple[Resource, int] | Roll | TiedPair | Wish"
Faults: TypeAlias = "dict[Fault, None]"
