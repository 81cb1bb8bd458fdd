"""What the tests in other people's hosts share."""

import contextlib
import os
import subprocess
import time
from collections.abc import Callable, Iterator
from typing import Any, TypeVar

T = TypeVar("T")


@contextlib.contextmanager
def running(*command: Any, **options: Any) -> Iterator["subprocess.Popen[bytes]"]:
    options = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, **options}
    process = subprocess.Popen(command, **options)
    try:
        yield process
    finally:
        process.terminate()
        process.wait()


def run(*command: Any) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True, timeout=120).stdout


def wait_for(what: str, condition: Callable[[], T]) -> T:
    deadline = time.monotonic() + 60
    while not (outcome := condition()):
        assert time.monotonic() < deadline, f"never happened: {what}"
        time.sleep(0.1)
    return outcome


@contextlib.contextmanager
def jack_server(rate_hz: int, period: int) -> Iterator[None]:
    """A server of the test's own, with no sound card."""
    os.environ.update(JACK_DEFAULT_SERVER=f"endop-{os.getpid()}", JACK_NO_START_SERVER="1", JACK_NO_AUDIO_RESERVATION="1")
    with running("jackd", "--no-realtime", "--sync", "-d", "dummy", "-r", str(rate_hz), "-p", str(period)):
        run("jack_wait", "--wait", "--timeout", "30")
        yield
