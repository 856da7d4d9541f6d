#!/usr/bin/env python3
"""Baseline for an f with no symmetry: flint_tcf.py with every coefficient of b solved for, and eps = 1.

`flint_general.py K C0 C1 ...` takes the integer coefficients of f from x^0 up, and prints the
milliseconds for K terms as decimal text, then the length of that text.
"""

import sys
import time

from flint import fmpq_poly


def terms(f: fmpq_poly, count: int) -> list[str]:
    x, m = fmpq_poly([0, 1]), f.degree()
    before, N, E, F, out = 0 * x, x**0, f, -f, []
    for _ in range(count):
        q = N.degree()
        d, s = m - q - 1, E[m - 1] + F[m - 1]
        a = -N[q] / (s - E[m] * d)
        b = x**d
        for i in range(1, d + 1):
            b1 = b(x + 1)
            residue = (b * b1 * N + a * (b * E + b1 * F))[2 * d + q - i]
            b -= x ** (d - i) * (residue / (2 * N[q] + a * (s - E[m] * (d - i))))
        b1 = b(x + 1)
        next_F = a * E + b1 * N
        before, N, E, F = N, b * next_F + a * (b1 * F + a * before), a * F + b * N, next_F
        out.append(f"{a} {b}")
    return out


if __name__ == "__main__":
    terms_wanted, *coefficients = map(int, sys.argv[1:])
    start = time.perf_counter()
    text = terms(fmpq_poly(coefficients), terms_wanted)
    print(round(1000 * (time.perf_counter() - start), 1), sum(map(len, text)))
