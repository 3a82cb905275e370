"""A search tree and a linked list, with the special methods that make them feel built in.

>>> tree = Tree.of([5, 2, 8, 1, 9, 3])
>>> list(tree), 3 in tree, 4 in tree, tree.height
([1, 2, 3, 5, 8, 9], True, False, 3)
>>> print(tree)
5
  2
    1
    3
  8
    9
>>> chain = Chain(1, Chain(2, Chain(3)))
>>> chain.reversed(), len(chain), chain[2], [x * 2 for x in chain]
(Chain(3, Chain(2, Chain(1))), 3, 3, [2, 4, 6])
>>> twin = copy.deepcopy(chain)
>>> twin == chain, twin.rest is chain.rest
(True, False)
>>> {chain}
Traceback (most recent call last):
TypeError: unhashable type: 'Chain'
>>> chain.rest.rest.rest.first
Traceback (most recent call last):
AttributeError: 'NoneType' object has no attribute 'first'
>>> tree.height = 1
Traceback (most recent call last):
AttributeError: property 'height' of 'Tree' object has no setter
"""
from __future__ import annotations

import copy
from dataclasses import dataclass
from typing import Iterator, Optional


@dataclass
class Tree:
    key: int
    left: Optional[Tree] = None
    right: Tree | None = None

    @classmethod
    def of(cls, keys: list[int]) -> Tree:
        root = cls(keys[0])
        for key in keys[1:]:
            root.insert(key)
        return root

    def insert(self, key):
        side = "left" if key < self.key else "right"
        if getattr(self, side) is None:
            setattr(self, side, Tree(key))
        else:
            getattr(self, side).insert(key)

    @property
    def height(self):
        return 1 + max((child.height for child in (self.left, self.right) if child), default=0)

    def __iter__(self) -> Iterator[int]:
        yield from self.left or ()
        yield self.key
        yield from self.right or ()

    def __str__(self):
        below = [line for child in filter(None, [self.left, self.right]) for line in str(child).splitlines()]
        return "\n  ".join([str(self.key), *below])


class Chain:
    def __init__(self, first, rest=None):
        self.first, self.rest = first, rest

    def __repr__(self):
        return "Chain({0.first!r}{1})".format(self, f", {self.rest}" if self.rest else "")

    def __len__(self):
        return 1 + len(self.rest or "")

    def __getitem__(self, index):
        if index >= len(self):
            raise IndexError(index)
        return self.rest[index - 1] if index else self.first

    def __eq__(self, other):
        return isinstance(other, Chain) and vars(self) == vars(other)

    def reversed(self):
        result = None
        for item in self:
            result = Chain(item, result)
        return result
