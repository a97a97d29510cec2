"""Names that a person can read and any solver can parse, whatever the term's own names hold."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import cache

from ttsolve.paper.program import Name

_LONGEST_PART = 40  # five parts then stay within the 255 characters that LP readers take


def lp_names(names: Iterable[Name]) -> list[str]:
    """`meets(ALG_1,T3,R101)`. Names that would come out the same go on with `~2`, `~3`."""
    plain = cache(_plain)
    seen: Counter[str] = Counter()
    texts = []
    for kind, *about in names:
        text = f"{kind}({','.join(map(plain, about))})"
        seen[text] += 1
        texts.append(text if seen[text] == 1 else f"{text}~{seen[text]}")
    return texts


def _plain(part: str) -> str:
    """Accents go, other scripts' letters become code points, and all else an underscore."""
    letters = (c for c in unicodedata.normalize("NFKD", part) if not unicodedata.combining(c))
    text = "".join(f"u{ord(c):x}" if c.isalnum() and not c.isascii() else c for c in letters)
    return re.sub(r"[^A-Za-z0-9.]+", "_", text)[:_LONGEST_PART]
