"""Where tasks are done: in this process, in local worker processes, or on a Dask cluster."""

import gc
import multiprocessing
import os
import signal
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, nullcontext, suppress
from dataclasses import dataclass
from functools import cached_property
from multiprocessing.connection import wait
from multiprocessing.process import BaseProcess
from typing import Any, Protocol

from hingework.addin.batch.cluster import Cluster
from hingework.addin.batch.work import ExecutorError, Product, Task, perform
from hingework.addin.batch.worker_scratch import own_scratch, remove_scratch

# Starting a worker costs about as much as this many workbooks.
_MOST_WITHOUT_WORKERS = 2
# Windows can wait on no more pipes at once.
_MOST_WORKERS = 60
_SECONDS_TO_END = 5
_GREETING = "ready"
_THREAD_LIMITS = (
    "HINGEWORK_THREADS",
    "OMP_NUM_THREADS",
    "OPENBLAS_NUM_THREADS",
    "MKL_NUM_THREADS",
    "VECLIB_MAXIMUM_THREADS",
    "RAYON_NUM_THREADS",
)


class Executor(Protocol):
    """Takes tasks while it has room, and gives their products in any order. It writes no file."""

    shares_disk: bool

    def has_room(self) -> bool:
        """Tell whether to submit another task now."""

    def submit(self, number: int, task: Task) -> None:
        """Start a task."""

    def collect(self) -> tuple[int, Product | None]:
        """Wait for a task, and return its number and its product; None if its worker died."""

    def close(self) -> None:
        """Abandon what is still running."""


def start_executor(tasks: int, jobs: int | None = None, scheduler: str | None = None) -> Executor:
    """Return the executor for this many tasks: the cluster at `scheduler`, or at most `jobs` local processes."""
    if scheduler:
        return Cluster(scheduler)
    if tasks <= _MOST_WITHOUT_WORKERS:
        return Inline()
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    count = min(tasks, jobs or cores, _MOST_WORKERS)
    return Processes(count, threads=max(1, (jobs or cores) // count))


class Inline:
    """Does each task in this process."""

    shares_disk = True

    def __init__(self) -> None:
        self._tasks: dict[int, Task] = {}

    def has_room(self) -> bool:
        return not self._tasks

    def submit(self, number: int, task: Task) -> None:
        self._tasks[number] = task

    def collect(self) -> tuple[int, Product | None]:
        number, task = self._tasks.popitem()
        return number, perform(task)

    def close(self) -> None:
        self._tasks.clear()


@dataclass
class _Worker:
    process: BaseProcess
    pipe: Any

    @cached_property
    def has_started(self) -> bool:
        """Wait until it greets us, or dies. Till then Windows holds its end of the pipe here, where no death shows."""
        with suppress(EOFError, OSError):
            return self.pipe in wait([self.pipe, self.process.sentinel]) and self.pipe.recv() == _GREETING
        return False

    def end(self) -> None:
        # One that is printing a PDF needs a moment to end LibreOffice.
        self.process.terminate()
        self.process.join(_SECONDS_TO_END)
        self.process.kill()
        self.process.join()
        self.pipe.close()
        remove_scratch(self.process.pid or 0)


class Processes:
    """Spawned workers with one task each, so a death costs only that task. One death breaks a ProcessPoolExecutor."""

    shares_disk = True

    def __init__(self, count: int, *, threads: int = 1) -> None:
        self._count, self._threads = count, threads
        self._idle = [self._start() for _ in range(count)]
        self._busy: dict[int, _Worker] = {}
        self._none_started = False

    def has_room(self) -> bool:
        return len(self._busy) < self._count

    def submit(self, number: int, task: Task) -> None:
        worker = self._busy[number] = self._idle.pop() if self._idle else self._start()
        if worker.has_started:
            with suppress(OSError):  # It has died, which collect will find.
                worker.pipe.send(task)

    def collect(self) -> tuple[int, Product | None]:
        pipes = {worker.pipe: number for number, worker in self._busy.items()}
        unstarted = [number for number, worker in self._busy.items() if not worker.has_started]
        was_so, self._none_started = self._none_started, len(unstarted) == len(self._busy)
        if was_so and self._none_started:
            raise ExecutorError("The workers die while they start. Try fewer with --jobs, or run hingework doctor.")
        number = unstarted[0] if unstarted else pipes[wait(pipes)[0]]
        worker, product = self._busy[number], None
        with suppress(EOFError, OSError):
            product = worker.pipe.recv() if worker.has_started else None
        if product is None:
            worker.end()
        else:
            self._idle.append(worker)
        del self._busy[number]
        return number, product

    def close(self) -> None:
        for worker in (*self._idle, *self._busy.values()):
            worker.end()

    def _start(self) -> _Worker:
        context = multiprocessing.get_context("spawn")
        ours, theirs = context.Pipe()
        process = context.Process(target=_serve, args=(theirs,), daemon=True)
        try:
            with _inherited_settings(self._threads), theirs:
                process.start()
        except OSError as error:
            raise ExecutorError(f"A worker cannot be started ({error.strerror}). Try fewer with --jobs.") from error
        return _Worker(process, ours)


@contextmanager
def _inherited_settings(threads: int) -> Iterator[None]:
    """Set what a worker must have before its first import: few threads, and Ctrl-C left to this process."""
    with ExitStack() as undo:
        for name in _THREAD_LIMITS:
            if name in os.environ:
                undo.callback(os.environ.update, {name: os.environ[name]})
            else:
                undo.callback(os.environ.pop, name)
            os.environ[name] = str(threads)
        if threading.current_thread() is threading.main_thread():
            undo.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.SIG_IGN))
        yield


def _serve(pipe: Any) -> None:
    """Do tasks until the other end closes, as it does if the command is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(EOFError, OSError):
        pipe.send(_GREETING)
        pipe.send(_performed(pipe.recv()))
        # What the first task imported stays, and to search it for garbage would take a tenth of each later one.
        gc.collect()
        gc.freeze()
        while True:
            pipe.send(_performed(pipe.recv()))


def _performed(task: Task) -> Product:
    with own_scratch() if ".pdf" in task.reports else nullcontext():
        return perform(task)
