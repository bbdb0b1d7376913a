"""The loop that redesigns a frame of any material until it survives its records. It is ours."""

from collections.abc import Callable, Iterator, Sequence
from typing import Protocol, TypeVar


class Attempt(Protocol):
    """A design that has been verified, if it was fit to be."""

    @property
    def cost(self) -> float:
        """Or the mass, or whatever else is to be least."""

    @property
    def stands(self) -> bool:
        """Whether it meets its code, and its limits under the records."""


A = TypeVar("A", bound=Attempt)


def redesigns(first: A, stronger: Callable[[A], A | None], cheaper: Callable[[A, A], A | None]) -> Iterator[A]:
    """Yield a design, then stronger ones until one stands; then cheaper ones, since a redesign can overshoot.

    Args:
        stronger: Gives the next design after one that fails, or None if there is no new one.
        cheaper: Gives a design that costs less than the second, which stands, or None if none is worth trying. The
            first is the last such design that failed, or else the very first.
    """
    yield (last := first)
    while not last.stands:
        if (following := stronger(last)) is None:
            return
        yield (last := following)
    while last is not first and (middle := cheaper(first, last)) is not None:
        yield middle
        first, last = (first, middle) if middle.stands else (middle, last)


def best_of(attempts: Sequence[A]) -> A:
    """Return the cheapest that stands, or else the last."""
    return min((each for each in attempts if each.stands), key=lambda each: each.cost, default=attempts[-1])
