"""Waiting, and how Ctrl+C ends it. Pyodide's event loop is the browser's, and always runs."""

import asyncio
import contextlib
import functools
import inspect
import signal
import time

from pyodide.ffi import can_run_sync, run_sync

from . import host, unwinding
from .errors import is_own

loop = asyncio.get_running_loop()
# Pyodide's own `sleep` lets other tasks run, which Python's does not.
plain_sleep = getattr(time.sleep, "__wrapped__", time.sleep)
STEP_SECONDS = 0.02

# The tasks that the running entry waits for, innermost last, each with the code that waits for it.
awaited = {}
# Those of them that Ctrl+C has cancelled.
interrupted = set()


@contextlib.contextmanager
def foreground(task):
    """Ctrl+C cancels the task, and that ends the block with KeyboardInterrupt, as in `asyncio.run`."""
    awaited[task] = list(codes_calling(inspect.currentframe()))
    try:
        yield
    except asyncio.CancelledError as error:
        if task not in interrupted:
            raise
        raise KeyboardInterrupt().with_traceback(error.__traceback__) from None
    finally:
        awaited.pop(task, None)
        interrupted.discard(task)


def interrupt(number):
    """Ctrl+C while no Python code runs. The first is SIGINT. The second is SIGQUIT, which code cannot outlast."""
    if not awaited:
        return
    if number == signal.SIGQUIT:
        unwinding.begin(code for codes in awaited.values() for code in codes)
        unwinding.begin(code for task in awaited if isinstance(task, asyncio.Task) for code in codes_awaiting(task.get_coro()))
    interrupted.add(innermost())
    innermost().cancel()


def on_signal(number, frame):
    """Ctrl+C while some does. Raised inside the event loop itself, the exception would leave a task hanging."""
    codes = list(codes_calling(frame))
    if number == signal.SIGQUIT:
        unwinding.begin(codes)
    in_user_code = any(map(is_users, codes))
    if awaited and not (in_user_code and asyncio.current_task() is innermost()):
        interrupt(number)
    if in_user_code or not awaited:
        raise KeyboardInterrupt


def innermost():
    return next(reversed(awaited))


def is_users(code):
    """An entry's code, or a coroutine from a module, which only a task runs."""
    is_coroutine = code.co_flags & inspect.CO_COROUTINE and not is_own(code.co_filename)
    return is_coroutine or code.co_filename.startswith(("<python-input", "<startup"))


def codes_calling(frame):
    while frame:
        yield frame.f_code
        frame = frame.f_back


def codes_awaiting(coroutine):
    while inspect.iscoroutine(coroutine):
        yield coroutine.cr_code
        coroutine = coroutine.cr_await


@functools.wraps(plain_sleep)
def sleep(seconds, /):
    """Sleeps in short steps, since Ctrl+C is noticed only between them."""
    if not isinstance(seconds, int | float) or not seconds > 0:
        return plain_sleep(seconds)
    end = time.monotonic() + seconds
    while (left := end - time.monotonic()) > 0:
        plain_sleep(min(left, STEP_SECONDS))
        if number := host.terminal.takeSignal():
            signal.raise_signal(number)


class BlockingLoop(asyncio.BaseEventLoop):
    """For browsers that cannot suspend WebAssembly. It serves timers and tasks, but no promise of the browser's."""

    def __init__(self):
        super().__init__()
        self._selector = self

    def select(self, timeout):
        sleep(STEP_SECONDS if timeout is None else min(timeout, STEP_SECONDS))

    def _process_events(self, events):
        pass

    def _write_to_self(self):
        pass


def run_until_complete(future):
    task = asyncio.ensure_future(future)
    with foreground(task):
        return run_sync(task)


@functools.wraps(asyncio.run)
def run(main, *, debug=None, loop_factory=None):
    if not asyncio.iscoroutine(main):
        raise ValueError(f"a coroutine was expected, got {main!r}")
    if loop_factory or not can_run_sync():
        return run_blocking(main, debug, loop_factory or BlockingLoop)
    earlier = asyncio.all_tasks()
    try:
        return run_until_complete(main)
    finally:
        if left := asyncio.all_tasks() - earlier:
            for task in left:
                task.cancel()
            run_sync(asyncio.gather(*left, return_exceptions=True))


def run_blocking(main, debug, loop_factory):
    """A thread runs one loop and one task at a time, so the browser's loop and its task step aside."""
    if task := asyncio.current_task():
        asyncio._leave_task(loop, task)
    asyncio._set_running_loop(None)
    try:
        with asyncio.Runner(debug=debug, loop_factory=loop_factory) as runner:
            return runner.run(main)
    finally:
        asyncio._set_running_loop(loop)
        if task:
            asyncio._enter_task(loop, task)


def install():
    signal.signal(signal.SIGINT, on_signal)
    signal.signal(signal.SIGQUIT, on_signal)
    time.sleep = sleep
    asyncio.run = run
    loop.run_until_complete = run_until_complete
    # The task that raised these holds them, for whoever awaits it.
    loop._keyboard_interrupt_handler = lambda: None
    loop._system_exit_handler = lambda code: None
