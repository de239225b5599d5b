"""A grid whose cells are made when they are first looked at."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import TypeVar, overload

_T = TypeVar("_T")


class Lazy(Sequence[_T]):
    def __init__(self, count: int, make: Callable[[int], _T]) -> None:
        self._places, self._make = range(count), cache(make)

    def __len__(self) -> int:
        return len(self._places)

    @overload
    def __getitem__(self, at: int) -> _T: ...
    @overload
    def __getitem__(self, at: slice) -> list[_T]: ...
    def __getitem__(self, at: int | slice) -> _T | list[_T]:
        if isinstance(at, slice):
            return [*map(self._make, self._places[at])]
        return self._make(self._places[at])


def cells(
    height: int, width: int, make: Callable[[int, int], _T], is_lazy: bool
) -> Sequence[Sequence[_T]]:
    if is_lazy:
        return Lazy(height, lambda i: Lazy(width, partial(make, i)))
    return [[make(i, j) for j in range(width)] for i in range(height)]
