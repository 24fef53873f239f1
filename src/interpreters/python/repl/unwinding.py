"""Ends code that catches every KeyboardInterrupt, and keeps its variables.

What was running may finish its handlers and `finally` blocks. But it may not go round a loop, or be called again.
"""

import opcode
import sys

from .errors import is_own

monitoring = sys.monitoring
# One of the two ids that no kind of tool is given.
TOOL = 4
EVENTS = monitoring.events.INSTRUCTION | monitoring.events.PY_START

doomed = set()


def begin(codes):
    for code in codes:
        # The event loop must go on, and so must the prompt.
        if not is_own(code.co_filename) and "/asyncio/" not in code.co_filename:
            doomed.add(code)
            monitoring.set_local_events(TOOL, code, EVENTS)


def end():
    while doomed:
        monitoring.set_local_events(TOOL, doomed.pop(), 0)


def on_instruction(code, offset):
    """An exception from the JUMP event would miss a `try` that starts with the loop."""
    if code.co_code[offset] == opcode.opmap["JUMP_BACKWARD"]:
        raise KeyboardInterrupt


def on_start(code, offset):
    raise KeyboardInterrupt


def install():
    monitoring.use_tool_id(TOOL, "terminal")
    monitoring.register_callback(TOOL, monitoring.events.INSTRUCTION, on_instruction)
    monitoring.register_callback(TOOL, monitoring.events.PY_START, on_start)
