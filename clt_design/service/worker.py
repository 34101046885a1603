"""The life of a worker process: what it sets up once, and what holds for every job."""

import gc
import os
import signal
import tempfile
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from importlib import import_module
from typing import TypeVar

import psutil

from clt_design.service.refusal import Refusal
from clt_design.system.parallel import GC_THRESHOLD

Result = TypeVar("Result")

_WATCH_EVERY_S = 0.05
_STANDARD_ERROR = 2


@cache
def prepare(memory_GB: float, service_id: int) -> None:
    """The service names its process, because on Windows a worker's parent is the launcher of the venv."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # a terminal sends Ctrl-C to all; the service ends its workers
    with open(os.devnull, "wb") as nowhere:  # noqa: PTH123
        os.dup2(nowhere.fileno(), _STANDARD_ERROR)  # nobody reads that pipe, and a full one would stop the worker
    gc.set_threshold(GC_THRESHOLD)
    import_module("clt_design.service.work")
    threading.Thread(target=_watch, args=(memory_GB * 1e9, service_id), daemon=True).start()


def perform(work: Callable[[], Result], memory_GB: float, service_id: int, scratch: str) -> Result:
    """WeasyPrint copies the templates' fonts to `scratch`, which the service removes even if this worker is killed."""
    prepare(memory_GB, service_id)
    tempfile.tempdir = scratch
    try:
        return work()
    except Refusal:
        raise
    except MemoryError:
        os._exit(1)
    except Exception as error:
        raise Refusal.of_fault(error) from None


def _watch(most_bytes: float, service_id: int) -> None:
    """Resource limits would not do: Windows has none, macOS ignores them, and OpenBLAS can hang under them."""
    with suppress(psutil.NoSuchProcess):
        this, service = psutil.Process(), psutil.Process(service_id)
        while service.is_running() and this.memory_info().rss <= most_bytes:
            time.sleep(_WATCH_EVERY_S)
    os._exit(1)
