"""Shares jobs between this process and helpers on the other cores. Helpers are spawned, as on Windows."""

import atexit
import gc
import os
import signal
import threading
from collections.abc import Callable, Collection, Iterator, Mapping
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import suppress
from dataclasses import dataclass
from itertools import count
from typing import Any, Generic, Self, TypeVar

K = TypeVar("K")
R = TypeVar("R")

Progress = Callable[[int, int], None]

_MOST_PROCESSES = 16
_MOST_AHEAD = 4  # unfinished jobs; more would only be taken back


@dataclass(frozen=True)
class Job(Generic[R]):
    """`work` must be fit to pickle. An `effort` of 1 takes as long as getting a process ready for it.

    A job with a `name` gets the result of the one that was started `ahead` under that name.
    """

    work: Callable[[], R]
    effort: float
    name: str = ""


class Workers:
    """Use it in a `with` block. Unless `parallel`, or where none can be started, there are no helpers.

    Helpers import the caller's main module again, so it must guard with `if __name__ == "__main__"`.
    """

    def __init__(self, parallel: bool = False) -> None:
        self._most = min(_cores(), _MOST_PROCESSES) - 1 if parallel else 0
        self._pool: Executor | None = None
        self._size = 0
        self._ahead: dict[str, Future[Any]] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.dismiss(wait=True)

    def prepare(self, work: Callable[[], None]) -> None:
        """Have a helper load what later jobs need, while this process does something else."""
        self._submit({0: Job(work, 0)}, 1)

    def dismiss(self, *, wait: bool = False) -> None:
        """Let the helpers end, and free their memory. Later jobs start new ones where that pays."""
        if self._pool:
            self._pool.shutdown(wait, cancel_futures=True)
        self._pool, self._size = None, 0

    def has_room_ahead(self) -> bool:
        return self._size > 0 and sum(not future.done() for future in self._ahead.values()) < _MOST_AHEAD

    def ahead(self, job: Job[Any]) -> None:
        """Have a running helper start on a job that the next `run` will probably bring."""
        self._ahead |= self._submit({job.name: job}, self._size)

    def run(
        self,
        jobs: Mapping[K, Job[R]],
        *,
        ready: bool = True,
        meanwhile: Callable[[], object] | None = None,
        progress: Progress | None = None,
    ) -> Iterator[tuple[K, R]]:
        """Helpers start on the longest jobs. This process calls `meanwhile`, and then takes the shortest.

        If it is not `ready` for them and they are few, it leaves them all to a helper that is running.
        """
        begun, self._ahead = {name: each for name, each in self._ahead.items() if not each.cancel()}, {}
        waiting = dict(sorted(jobs.items(), key=lambda item: (item[1].name not in begun, -item[1].effort)))
        helpers = helpers_for([job.effort for job in jobs.values()])
        takes_part = ready or helpers > 0
        fresh = {key: job for key, job in waiting.items() if job.name not in begun}
        futures = self._submit(fresh, helpers if takes_part else self._size)
        futures |= {key: begun[job.name] for key, job in jobs.items() if key not in fresh}
        advance = _counter(progress, len(jobs))
        for future in futures.values():
            future.add_done_callback(lambda done: None if done.cancelled() else advance())
        if meanwhile:
            meanwhile()
        while waiting:
            first, last = next(iter(waiting)), next(reversed(waiting))
            is_done = first in futures and futures[first].done()
            if is_done or (last in futures and not (takes_part and futures[last].cancel())):
                yield first, _result(futures.pop(first), waiting.pop(first))
            else:
                yield last, waiting.pop(last).work()
                advance()

    def _submit(self, jobs: Mapping[K, Job[R]], helpers: int) -> dict[K, Future[R]]:
        helpers = min(helpers, self._most)
        with suppress(OSError, NotImplementedError, BrokenExecutor):
            if helpers > self._size:
                smaller, self._pool, self._size = self._pool, _pool(helpers), helpers
                if smaller:
                    smaller.shutdown(wait=False)
            if self._pool and helpers > 0:
                return {key: self._pool.submit(job.work) for key, job in jobs.items()}
        return {}


def helpers_for(efforts: Collection[float]) -> int:
    """How many would pay for their start, if there were cores enough."""
    return min(int(sum(efforts)), len(efforts)) - 1


def collect_seldom() -> None:
    """For a process of our own. Most objects live long, and the system frees them faster at the end."""
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)


def _result(future: Future[R], job: Job[R]) -> R:
    try:
        return future.result()
    except BrokenExecutor:
        return job.work()


def _counter(progress: Progress | None, total: int) -> Callable[[], None]:
    done, lock = count(), threading.Lock()

    def advance() -> None:
        with lock:
            if progress:
                progress(next(done), total)

    advance()
    return advance


def _cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1


def _pool(helpers: int) -> Executor:
    from concurrent.futures import ProcessPoolExecutor
    from multiprocessing import get_context

    return ProcessPoolExecutor(helpers, get_context("spawn"), _become_helper)


def _become_helper() -> None:
    """A helper leaves Ctrl-C to its parent, and does not outlive it."""
    from multiprocessing import parent_process

    def end_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_parent, daemon=True).start()
    collect_seldom()
