"""The garbage collector and the heap, set up for a process that rates large batches."""

import atexit
import gc
from functools import cache


@cache
def spare_the_libraries() -> None:
    """A batch makes many small objects, and each full collection would walk every library too."""
    gc.freeze()
    gc.set_threshold(50_000, 10, 10)
    # CoolProp reports whatever is still frozen at exit as a leak.
    atexit.register(gc.unfreeze)
    # Once glibc has seen a block this large freed, it keeps the solver's temporary arrays in the
    # heap, and no longer hands their pages back after each sweep. See mallopt(3).
    bytes(24 * 2**20)
