"""One cache, of bounded size, for whatever is calculated from a record. It goes by content."""

import hashlib
import threading
from collections.abc import Callable, Hashable
from enum import Enum
from functools import lru_cache, wraps
from typing import Any, ParamSpec, TypeVar
from weakref import WeakKeyDictionary

import numpy as np
from cachetools import LRUCache, cached
from cachetools.keys import hashkey

from hingework.addin.functions.record_files import Found
from hingework.calc.errors import AnalysisError, InputError
from hingework.calc.records import Record

_P = ParamSpec("_P")
_R = TypeVar("_R")

_BYTES = 128 * 2**20

_digests: WeakKeyDictionary[Record, Hashable] = WeakKeyDictionary()


def _size(value: Any) -> int:
    if isinstance(value, np.ndarray):
        return value.nbytes + 128
    if isinstance(value, tuple | list):
        return 64 + sum(map(_size, value))
    if isinstance(value, float | int | Enum):
        return 32
    parts = value.values() if isinstance(value, dict) else getattr(value, "__dict__", {}).values()
    return 512 + sum(map(_size, parts))


_RESULTS = LRUCache[Any, Any](_BYTES, getsizeof=_size)
_LOCK = threading.Lock()


def _key(value: Any) -> Hashable:
    if isinstance(value, Found):
        return value.name, value.digest
    if isinstance(value, tuple):
        return tuple(map(_key, value))
    if isinstance(value, Record):
        if value not in _digests:
            described = (getattr(value, name) for name in ("time_step", "title", "component", "notes", "origin"))
            _digests[value] = (_key(value.acceleration), *described)
        return _digests[value]
    return hashlib.sha256(value).digest() if isinstance(value, bytes | np.ndarray) else value  # type: ignore[arg-type]


def by_content(function: Callable[_P, _R]) -> Callable[_P, _R]:
    """Return `function` with its results cached. Records, files, arrays and bytes are compared by content."""

    def key(*arguments: Any, **keywords: Any) -> Hashable:
        return hashkey(function, *map(_key, arguments), *((name, _key(value)) for name, value in keywords.items()))

    return cached(_RESULTS, key=key, lock=_LOCK)(function)


def with_refusals(study: Callable[_P, _R]) -> Callable[_P, _R]:
    """Return `study` with its last few outcomes cached, errors too: every table would else repeat a failed design."""

    @lru_cache(maxsize=8)
    def outcome(*arguments: Any, **keywords: Any) -> _R | InputError | AnalysisError:
        try:
            return study(*arguments, **keywords)
        except (InputError, AnalysisError) as error:
            return error.with_traceback(None)

    @wraps(outcome)
    def remembered(*arguments: Any, **keywords: Any) -> _R:
        if isinstance(found := outcome(*arguments, **keywords), InputError | AnalysisError):
            raise type(found)(*found.args)
        return found

    return remembered
