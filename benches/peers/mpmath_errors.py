#!/usr/bin/env python3
"""Baseline: the error curve of (x+1/2)^m, eps = 1, by the recurrence of the deep engine in mpmath.

`mpmath_errors.py M X K` prints the milliseconds for eta_1 .. eta_K, then eta_K. It uses the same
symmetry as the engine, and runs once at 256 bits, where the engine also runs a second precision.
"""

import sys
import time
from fractions import Fraction
from math import comb

from mpmath import libmp, mp, mpf

Poly = list[mpf]


def plus_coefficient(total: mpf, a: Poly, b: Poly, power: int) -> mpf:
    """total + [y^power] a·b."""
    for i in range(max(0, power + 1 - len(b)), min(len(a), power + 1)):
        if a[i] and b[power - i]:
            total += a[i] * b[power - i]
    return total


def errors(m: int, x: mpf, count: int) -> list[mpf]:
    zero, one = mpf(0), mpf(1)
    halves = [[[comb(j, i) * (side * one / 2) ** (j - i) for i in range(j + 1)] for side in (-1, 1)] for j in range(m)]
    e, f, n = [zero] * m + [one], [zero] * m + [-one], [one]
    before: Poly = []
    remainder, last_remainder, q, last_q = mp.zeta(m, x + one / 2), -one, one, zero
    out = []
    for _ in range(count):
        degree = len(n) - 1
        d = m - 1 - degree
        pivot = d * e[m] - e[m - 1] - f[m - 1]
        a = n[degree] / pivot
        n = [c / a if c else c for c in n[:degree]] + [pivot]
        b, b0, b1 = [zero] * d + [one], halves[d][0][:], halves[d][1][:]
        for i in range(2, d + 1, 2):
            power = 2 * d + degree - i
            residual = plus_coefficient(zero, b1, f, power)
            for j in range(max(0, d - i - 1), d + 1):
                residual += b0[j] * plus_coefficient(e[power - j] if power - j <= m else zero, b1, n, power - j)
            b[d - i] = -residual / (pivot + i * e[m])
            for j in range(d - i + 1):
                b0[j] += b[d - i] * halves[d - i][0][j]
                b1[j] += b[d - i] * halves[d - i][1][j]
        e = [plus_coefficient(c, b0, n, power) for power, c in enumerate(f)]
        next_f = [-c if (power - m) % 2 == 0 else c for power, c in enumerate(e)]
        next_n = [zero] * ((m - 2) // 2 * 2 + 1)
        for power in range(0, len(next_n), 2):
            start = a * before[power] if power < len(before) else zero
            next_n[power] = plus_coefficient(plus_coefficient(start, b0, next_f, power), b1, f, power)
        before, n, f = n, next_n, next_f
        value = mp.polyval(b[::-1], x)
        remainder, last_remainder = value * remainder + a * last_remainder, remainder
        q, last_q = value * q + a * last_q, q
        out.append(remainder / q)
    return out


if __name__ == "__main__":
    assert libmp.BACKEND == "gmpy", "the baseline needs gmpy2"
    mp.prec = 256
    point = Fraction(sys.argv[2])
    started = time.perf_counter()
    curve = errors(int(sys.argv[1]), mpf(point.numerator) / point.denominator, int(sys.argv[3]))
    print(round(1000 * (time.perf_counter() - started), 1), mp.nstr(curve[-1], 12))
