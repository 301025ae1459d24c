"""A progress bar on standard error, which appears only once the work has taken a while."""

import sys
import threading
from typing import Any

PATIENCE = 1.5  # seconds


class ProgressBar:
    def __init__(self) -> None:
        self._state: dict[str, Any] = {"description": "Working", "completed": 0, "total": None}
        self._finished = threading.Event()
        self._thread = threading.Thread(target=self._show, daemon=True)

    def start(self) -> None:
        if sys.stderr and sys.stderr.isatty():
            self._thread.start()

    def update(self, task: str, done: int, total: int) -> None:
        self._state = {
            "description": task,
            "completed": done,
            "total": total if total > 1 else None,
        }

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
                state = self._state
                task = bar.add_task(**state)
                while self._state["description"] == state[
                    "description"
                ] and not self._finished.wait(0.1):
                    bar.update(task, completed=self._state["completed"])
                bar.remove_task(task)
