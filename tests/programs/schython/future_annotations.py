"""`from __future__ import annotations` keeps annotations as text, in a module's examples too.

>>> Link.__annotations__
{'rest': 'Link | None'}
>>> def later(x: Unknown) -> list[int]: pass
>>> later.__annotations__
{'x': 'Unknown', 'return': 'list[int]'}
"""

from __future__ import annotations


class Link:
    rest: Link | None
