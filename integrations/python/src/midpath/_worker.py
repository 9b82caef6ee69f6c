"""The one `midpath serve` process of this Python process, which all its threads share.

Two background threads do all the reading and writing. A caller only waits on a queue, so Ctrl-C
can strike it anywhere without leaving half a message in a pipe.
"""

import atexit
import contextlib
import io
import itertools
import logging
import os
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Mapping
from queue import Empty, SimpleQueue
from typing import IO, Any, cast

from midpath import _launcher, _wire
from midpath._errors import WorkerError
from midpath._wire import Field, Message

Log = Callable[[str], object]

# A signal does not wake a wait on Windows, nor elsewhere if another thread receives it.
_SECONDS_BETWEEN_LOOKS = 0.1

# A worker whose input has closed gives its solves five seconds.
_SECONDS_TO_END = 7

_LAST_WORDS_BYTES = 4000

_INTERRUPTED = "Ctrl-C stopped Midpath. The program goes on with the best solution so far."


class Worker:
    def __init__(self) -> None:
        words = _launcher.command("serve")
        # A file never fills up as a pipe does, and is read only if the worker dies.
        self._errors = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        try:
            self.process = _spawn(words, self._errors)
        except OSError as fault:
            self._errors.close()
            raise WorkerError(f"cannot start Midpath: {fault}") from fault
        self._input = cast(io.FileIO, self.process.stdin)
        self._output = cast(io.FileIO, self.process.stdout)
        self._numbers = itertools.count()
        self._outbox: SimpleQueue[bytes | None] = SimpleQueue()
        # Guards the next two, so that no solve joins unnoticed while the worker is dying.
        self._lock = threading.Lock()
        self._inboxes: dict[int, SimpleQueue[Message | WorkerError]] = {}
        self._death: str | None = None
        self._reader = threading.Thread(target=self._read, name="midpath-reader", daemon=True)
        self._reader.start()
        threading.Thread(target=self._write, name="midpath-writer", daemon=True).start()

    def is_alive(self) -> bool:
        return self._death is None and self.process.poll() is None

    def solve(self, fields: Mapping[str, Field], log: Log | None) -> Mapping[str, Any]:
        """Returns the fields of the result."""
        inbox: SimpleQueue[Message | WorkerError] = SimpleQueue()
        with self._lock:
            if self._death is not None:
                raise WorkerError(self._death)
            number = next(self._numbers) % 2**31
            self._inboxes[number] = inbox
        try:
            self._send(Message(_wire.SOLVE, number, fields))
            try:
                return _await(inbox, log)
            except KeyboardInterrupt:
                self._send(Message(_wire.CANCEL, number, {}))
                # Ctrl-C may have struck just after the last reply was taken.
                if number in self._inboxes or not inbox.empty():
                    result = _await(inbox, log)
                    if result["status"] == "interrupted" and "values" in result:
                        logging.getLogger("midpath").warning(_INTERRUPTED)
                        return result
                # Only an incumbent is worth a swallowed Ctrl-C. Otherwise a loop of short solves
                # could never be left.
                raise
        finally:
            with self._lock:
                abandoned = self._inboxes.pop(number, None) is not None
            if abandoned:
                self._send(Message(_wire.CANCEL, number, {}))

    def close(self) -> None:
        self._outbox.put(None)
        self._end_process()
        self._reader.join(_SECONDS_TO_END)

    def disown(self) -> None:
        """After a fork. While the child held the pipes, the worker would outlive its parent."""
        for file in (self._input, self._output, self._errors):
            file.close()
        # The process is not this one's to wait for.
        self.process.returncode = 0

    def _send(self, message: Message) -> None:
        self._outbox.put(_wire.encode(message))

    def _write(self) -> None:
        # A broken pipe means that the worker has died, which the reader reports.
        with contextlib.suppress(OSError), self._input:
            while (data := self._outbox.get()) is not None:
                rest = memoryview(data)
                while rest:
                    rest = rest[self._input.write(rest) :]
                del data, rest

    def _read(self) -> None:
        fault = None
        try:
            stream = io.BufferedReader(self._output)
            greeting = stream.readline(200)
            if greeting and greeting != _wire.GREETING:
                raise ValueError(f"it began with {greeting!r}")
            while True:
                self._deliver(_wire.read(stream))
        except EOFError:
            pass
        except (MemoryError, OSError, ValueError) as unreadable:
            fault = f"Midpath's worker could not be understood: {unreadable!r}"
            self.process.kill()
        self._bury(fault)

    def _deliver(self, message: Message) -> None:
        with self._lock:
            inbox = self._inboxes.get(message.id)
            if inbox is not None:
                inbox.put(message)
                if message.kind != _wire.LOG:
                    del self._inboxes[message.id]

    def _bury(self, fault: str | None) -> None:
        self._outbox.put(None)
        code = self._end_process()
        ending = f"was killed by signal {-code}" if code < 0 else f"ended with exit code {code}"
        death = "\n".join([fault or f"Midpath's worker {ending}", *self._last_words()])
        with self._lock:
            self._death = death
            for inbox in self._inboxes.values():
                inbox.put(WorkerError(death))
            self._inboxes.clear()

    def _end_process(self) -> int:
        try:
            return self.process.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            self.process.kill()
            return self.process.wait()

    def _last_words(self) -> list[str]:
        with self._errors, self._output:
            self._errors.seek(max(0, self._errors.seek(0, os.SEEK_END) - _LAST_WORDS_BYTES))
            lines = self._errors.read().decode(errors="replace").splitlines()
        return [line for line in lines if "Using incubator modules" not in line]


def _spawn(words: list[str], errors: IO[bytes]) -> subprocess.Popen[bytes]:
    """The worker is kept from the terminal's Ctrl-C, which would end it with its incumbent."""
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NEW_PROCESS_GROUP
    return subprocess.Popen(
        words,
        bufsize=0,
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=errors,
        env=_launcher.environment(),
        start_new_session=True,
        creationflags=flags,
    )


def _await(inbox: SimpleQueue[Message | WorkerError], log: Log | None) -> Mapping[str, Any]:
    while True:
        try:
            reply = inbox.get(timeout=_SECONDS_BETWEEN_LOOKS)
        except Empty:
            continue
        if isinstance(reply, WorkerError):
            raise reply
        if reply.kind == _wire.RESULT:
            return reply.fields
        if reply.kind == _wire.ERROR:
            kinds = {"refused": ValueError, "memory": MemoryError}
            raise kinds.get(reply.fields["cause"], WorkerError)(reply.fields["text"])
        if log is not None:
            log(reply.fields["text"])


_lock = threading.RLock()
_current: Worker | None = None


def current() -> Worker:
    """The worker, which is started first if there is none or the last has died."""
    global _current
    with _lock:
        if _current is None or not _current.is_alive():
            _current = Worker()
        return _current


def shutdown() -> None:
    """Ends the worker, which frees its memory and interrupts its solves. The next solve starts one.

    There is no need to call this before Python exits.
    """
    global _current
    with _lock:
        worker, _current = _current, None
    if worker is not None:
        worker.close()


def _begin_afresh() -> None:
    global _current
    if _current is not None:
        _current.disown()
        _current = None
    _lock.release()


atexit.register(shutdown)
if hasattr(os, "register_at_fork"):
    # The lock keeps a fork from copying a worker that is half started.
    os.register_at_fork(
        before=_lock.acquire, after_in_parent=_lock.release, after_in_child=_begin_afresh
    )
