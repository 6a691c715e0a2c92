"""SIGTERM without a deadlock.

Snakemake's handler takes the scheduler's lock. Python calls it in the scheduler's own thread, which
may hold that lock just then, and would wait for itself for ever.
"""

import signal
import threading
from queue import SimpleQueue


def handle_sigterm_in_a_thread() -> None:
    """Keep the handler that is in place, but have a thread of its own call it."""
    handler = signal.getsignal(signal.SIGTERM)
    if not callable(handler) or threading.current_thread() is not threading.main_thread():
        return
    received: SimpleQueue[int] = SimpleQueue()  # whose `put` is safe in a signal's handler

    def serve() -> None:
        while True:
            handler(received.get(), None)

    threading.Thread(target=serve, daemon=True).start()
    signal.signal(signal.SIGTERM, lambda number, _: received.put(number))
