"""Computing and drawing topics on all cores."""

import gc
import math
import os
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, TypeAlias

from joblib import Parallel, cpu_count, delayed
from threadpoolctl import threadpool_limits

from handbook.exhibits import Material
from handbook.publish.cache import Cache
from handbook.publish.items import Item, publish

Progress: TypeAlias = Callable[[str, int, int], None]
"""Told the stage, how many of its steps are done, and how many there are."""


def silent(_stage: str, _done: int, _total: int) -> None:
    """Progress that nobody watches."""


@dataclass(frozen=True)
class Job:
    """`name` is where pages find the facts. The arguments' repr is part of the cache key."""

    name: str
    function: Callable[..., Material]
    arguments: tuple[Any, ...] = ()

    def material(self) -> Material:
        # With one BLAS thread, results do not depend on the number of cores.
        with threadpool_limits(1):
            return self.function(*self.arguments)


@dataclass(frozen=True)
class Product:
    items: tuple[Item, ...]
    facts: Mapping[str, Any]


@cache
def _spare_the_libraries() -> None:
    """Figures keep the garbage collector busy. It need not walk the loaded libraries each time."""
    gc.collect()
    gc.freeze()


def _follow_parent(parent_id: int) -> None:
    """Left alone, the workers of a killed build would idle for minutes and hold its pipes."""

    def watch() -> None:
        while os.getppid() == parent_id:
            time.sleep(0.5)
        os._exit(1)

    # On Windows a launcher stands between the two, and the parent's ID never changes.
    if os.name == "posix":
        threading.Thread(target=watch, daemon=True).start()


def _run(job: Job, store: Cache, folder: Path) -> Product:
    """Downloads go straight to disk, so that memory does not grow with the number of bands."""

    def compute() -> tuple[Product, dict[str, bytes]]:
        _spare_the_libraries()
        material = job.material()
        published = [publish(exhibit) for exhibit in material.exhibits]
        files = {item.files[key]: data for item, made in published for key, data in made.items()}
        return Product(tuple(item for item, _ in published), material.facts), files

    product, files = store.get(f"{job.function.__name__} {job.arguments!r}", compute)
    for name, data in files.items():
        (folder / name).write_bytes(data)
    return product


def run_jobs(jobs: Sequence[Job], folder: Path, progress: Progress) -> dict[str, Product]:
    store, products = Cache.open(), {}
    progress("Computing", 0, len(jobs))
    # One band is done sooner than a second process can start.
    parallel = Parallel(
        min(cpu_count(), math.ceil(len(jobs) / 2)),
        return_as="generator",
        batch_size=1,
        initializer=_follow_parent,
        initargs=(os.getpid(),),
    )
    results = parallel(delayed(_run)(job, store, folder) for job in jobs)
    for job, product in zip(jobs, results, strict=True):
        products[job.name] = product
        progress("Computing", len(products), len(jobs))
    return products
