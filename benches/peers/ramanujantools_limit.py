#!/usr/bin/env python3
"""Baseline: `ramanujantools_limit.py DIGITS DEPTH B A` prints the milliseconds of PCF(B, A).limit, then the value.

It is told a depth that gives the digits, and neither its start-up nor the reading of B and A is timed.
"""

import sys
import time

from mpmath import mp
from ramanujantools.pcf import PCF
from sympy import sympify

if __name__ == "__main__":
    digits, depth = map(int, sys.argv[1:3])
    fraction = PCF(*map(sympify, sys.argv[3:]))
    started = time.perf_counter()
    value = fraction.limit(depth).as_float()
    print(round(1000 * (time.perf_counter() - started), 1), mp.nstr(value, digits))
