#!/usr/bin/env python3
"""Baseline: `sympy_name.py SUM` prints the milliseconds of SymPy's doit for a sum in n, and whether that names it.

A result that still has a sum, a hypergeometric function or Lerch's function is no name.
"""

import sys
import time

from sympy import Sum, Symbol, hyper, lerchphi, sympify

if __name__ == "__main__":
    series = sympify(sys.argv[1], locals={"n": Symbol("n", integer=True)})
    started = time.perf_counter()
    result = series.doit()
    print(round(1000 * (time.perf_counter() - started), 1), "no" if result.has(Sum, hyper, lerchphi) else "yes")
