"""A progress bar on standard error, which appears only once the work has taken a while."""

import sys
import threading
from typing import NamedTuple

PATIENCE = 1.5  # seconds


class _Task(NamedTuple):
    name: str
    done: int
    total: int | None


class ProgressBar:
    def __init__(self) -> None:
        self._task = _Task("Working", 0, None)
        self._finished = threading.Event()
        self._thread = threading.Thread(target=self._show, daemon=True)

    def start(self) -> None:
        if sys.stderr and sys.stderr.isatty():
            self._thread.start()

    def update(self, task: str, done: int, total: int) -> None:
        self._task = _Task(task, done, total if total > 1 else None)

    def stop(self) -> None:
        self._finished.set()
        if self._thread.is_alive():
            self._thread.join()

    def _show(self) -> None:
        if self._finished.wait(PATIENCE):
            return
        from rich.console import Console
        from rich.progress import Progress

        with Progress(
            console=Console(stderr=True),
            transient=True,
            redirect_stdout=False,
            redirect_stderr=False,
        ) as bar:
            while not self._finished.is_set():
                name, done, total = self._task
                shown = bar.add_task(name, completed=done, total=total)
                while self._task.name == name and not self._finished.wait(0.1):
                    bar.update(shown, completed=self._task.done, total=self._task.total)
                bar.remove_task(shown)
