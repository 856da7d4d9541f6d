"""Checks that b_0 + a_1/(b_1 + a_2/(b_2 + ...)) = (alpha S + beta)/(gamma S + delta), where S is the sum of
t_n = factor(n) ratio(0)...ratio(n-1); or that it has a given value. Both sides may be infinite. The formulas for
a_n, b_n and r_n are listed by n modulo their number.
"""

import math

import sympy
from sympy import Matrix, Rational
from sympy.polys.fields import FracElement as Formula

FIELD, INDEX = sympy.field("n", sympy.QQ)
Series = tuple[Formula, Formula]
Image = tuple[Matrix, list[Series]]


def demand(condition: bool, claim: str) -> None:
    if not condition:
        raise SystemExit(f"The certificate fails: {claim}.")


def along(f: Formula, stride: int, offset: int) -> Formula:
    return FIELD.new(*(p.compose(INDEX.numer, stride * INDEX.numer + offset) for p in (f.numer, f.denom)))


def in_class(formulas: list[sympy.Expr], stride: int, offset: int) -> Formula:
    return along(FIELD(formulas[offset % len(formulas)]), stride, offset)


def value_at(f: Formula, k: int) -> Rational:
    return sympy.QQ.to_sympy(f.numer(k) / f.denom(k))


def is_finite(f: Formula, least: int) -> bool:
    return not any(k.is_integer and k >= least for k in sympy.Poly(f.denom.as_expr(), *FIELD.symbols).ground_roots())


def is_regular(f: Formula, least: int) -> bool:
    return f != 0 and is_finite(f, least) and is_finite(1 / f, least)


def degree(f: Formula) -> int:
    return f.numer.degree() - f.denom.degree()


def at_infinity(f: Formula) -> Rational:
    return sympy.QQ.to_sympy(f.numer.LC / f.denom.LC if degree(f) == 0 else sympy.QQ(0))


def weight_at(ratio: Formula, k: int) -> Rational:
    return sympy.prod(value_at(ratio, i) for i in range(k))


def head_sum(ratio: Formula, f: Formula, first: int, end: int) -> Rational:
    return sum(value_at(f, k) * weight_at(ratio, k) for k in range(first, end))


def trend(ratio: Formula, f: Formula) -> tuple[bool, sympy.Expr]:
    """Whether the terms alternate, and the e for which they are of the order n^e: by the ratio test and Gauss's."""
    limit = 2 if degree(ratio) > 0 else at_infinity(ratio)
    if abs(limit) != 1:
        return False, -sympy.oo if abs(limit) < 1 else sympy.oo
    return limit < 0, at_infinity(INDEX * (ratio * int(limit) - 1)) + degree(f)


def convergent(fraction: list, k: int) -> Matrix:
    """(p_k, q_k), for k >= -1."""
    b0, first_a, first_b, a, b = fraction
    last_two = Matrix([[1, b0], [0, 1]])
    for i in range(1, k + 1):
        a_i, b_i = (
            first[i - 1] if i <= len(first) else value_at(FIELD(later[i % len(later)]), i)
            for first, later in ((first_a, a), (first_b, b))
        )
        demand(a_i != 0, "the fraction does not end")
        last_two *= Matrix([[0, a_i], [1, b_i]])
    return last_two[:, 0 if k < 0 else 1]


def level(fraction: list, stride: int, offset: int) -> tuple[Formula, Formula]:
    """a_n and b_n at n = offset + stride m, in m."""
    a, b = (in_class(formulas, stride, offset) for formulas in fraction[3:])
    demand(offset > len(fraction[1]) and stride % len(fraction[3]) == 0, "the start and the period")
    demand(is_regular(a, 0) and is_finite(b, 0), "the terms are finite, and no a_n is 0")
    return a, b


def by_solution(fraction: list, route: list) -> Image:
    """If r_n = b_n + a_n/r_(n-1) for n > N, then p_n/q_n is a Moebius image of tau_N + ... + tau_n, where tau_N = 1 and
    tau_n/tau_(n-1) = b_n/r_n - 1. Gives that map, and (ratio, factor) for each way to group the tau_n by periods.
    """
    (N, r), steps = route, []
    P = len(r)
    for i in range(N + 1, N + 2 * P):
        (a, b), earlier, now = level(fraction, P, i), in_class(r, P, i - 1), in_class(r, P, i)
        demand(is_regular(earlier, 0), "r_n is finite and not 0")
        demand(now - b - a / earlier == 0, "the recurrence of r_n")
        steps.append(b / now - 1)
    products = [[math.prod(steps[i : i + count], start=FIELD.one) for count in range(P + 1)] for i in range(P)]
    earlier = convergent(fraction, N - 1)
    slope = convergent(fraction, N) / value_at(FIELD(r[N % P]), N) - earlier
    return slope.row_join(earlier), [(group[P], sum(group[:P])) for group in products]


def check_value(image: Image, claim: list) -> None:
    (M, groups), [(above, below)] = image, claim
    for ratio, f in groups:
        alternates, e = trend(ratio, f)
        demand(f != 0 and (e > 0 if alternates else e >= -1), "the partial sums tend to infinity")
    demand((above, below) != (0, 0) and M[0, 0] * below == M[1, 0] * above, "the value")


def check_series(image: Image, claim: list) -> None:
    """Term m of the first grouping must be a multiple of t_n + g_(n+1) - g_n, where g_n is t_n with another factor."""
    (M, groups), (entries, start, *formulas, gap) = image, claim
    (ratio, f, g), (Q, R), meeting = map(FIELD, formulas), groups[0], max(start, gap)
    demand(start >= 0 and is_regular(ratio, 0), "the product in the terms of S is finite and not 0")
    demand(is_finite(f, start) and is_finite(g, meeting), "the terms of S are finite")
    alternates, e = trend(ratio, f)
    demand(e < (0 if alternates else -1) and (g == 0 or trend(ratio, g)[1] < 0), "S converges, and g_n tends to 0")
    demand(len(groups) == 1 or all(trend(step, FIELD.one)[1] < 0 for step, _ in groups), "tau_n tends to 0")
    phi = (f + along(g, 1, 1) * ratio - g) / along(R, 1, -gap)
    demand(phi != 0 and along(Q, 1, -gap) * phi - ratio * along(phi, 1, 1) == 0, "the ratio of the terms")
    weight = weight_at(ratio, meeting)
    scale = weight_at(Q, meeting - gap) / (weight * value_at(phi, meeting))
    added = head_sum(ratio, f, start, meeting) + weight * value_at(g, meeting)
    found = M * Matrix([[scale, head_sum(Q, R, 0, meeting - gap) - scale * added], [0, 1]])
    demand(any(entries) and Matrix([entries, list(found)]).rank() == 1, "the Moebius map")


def eliminated(earlier: list[Formula], later: list[Formula]) -> tuple[Formula, Formula]:
    """B and C with u_n = B u_(n-1) + C u_(n-2), from the matrices of the two steps that lead to u_n, row by row."""
    (alpha, beta, gamma, delta), growth = earlier, later[1] / earlier[1]
    B, C = later[0] + growth * delta, growth * (beta * gamma - alpha * delta)
    demand(is_regular(beta, 2) and is_regular(B, 2) and is_regular(C, 2), "the recurrence is regular")
    return B, C


def frame(points: list[Matrix]) -> Matrix:
    M = points[0].row_join(points[1])
    return M * sympy.diag(*(M.adjugate() * points[2]))


def by_line(fraction: list, table: list, route: list) -> Image:
    """A row or the diagonal of the table of S(x) has the cross ratios of the convergents, so one Moebius map takes the
    one to the other. That the line tends to S(x), and that all convergents have one limit, is left to the proof.
    """
    (x, n), (x0, slope, first, start, stride) = table[0], route
    (U, W, eps, h), first_a, first_b, a, b, nu, _, f = ([sympy.S(p) / q for p, q in pairs] for pairs in table[2:])
    ratio, factor, below = (FIELD(formula.subs(x, x0 + h * n)) for formula in (eps, W / U, U))
    demand(is_regular(ratio, 0) and is_regular(below, 0), "the series has no pole, and does not stop")
    earliest = table[1] if slope else max(len(first_a), len(first_b))
    demand(slope in (0, 1) and first >= earliest, "the start of the line")

    block = [FIELD.one, FIELD.zero, FIELD.zero, FIELD.one]
    for i in range(1, stride + 1):
        a_n, b_n = level(fraction, stride, start + i)
        block = [b_n * block[0] + a_n * block[2], b_n * block[1] + a_n * block[3], *block[:2]]
    B, C = eliminated(*([along(entry, 1, shift) for entry in block] for shift in (-2, -1)))

    def step(parity: int, shift: int) -> list:
        """From member k + shift of the line to the next, for k = n + first of this parity."""
        k = n + first + shift

        def at(sequence: list, i: int, ahead: int = 0) -> Formula:
            values = {x: x0 + h * (slope * k + ahead), n: k + i}
            return FIELD(sequence[(parity + shift + i) % 2].subs(values, simultaneous=True))

        if not slope:
            return [at(b, 1), at(a, 1), FIELD.one, FIELD.zero]
        return [at(b, 1, 1) * at(f, 0) + at(a, 1) * at(nu, -1), -at(a, 1) * at(f, 1), at(f, 0), -at(a, 1) * at(nu, 0)]

    line = [eliminated(step(parity, -2), step(parity, -1)) for parity in (0, 1)]
    for (B_n, C_n), (other, _) in (line, line[::-1]):
        demand(C_n / (along(other, 1, -1) * B_n) - C / (along(B, 1, -1) * B) == 0, "the cross ratios")

    def member(k: int) -> Matrix:
        rest = [[term.subs(x, x0 + slope * h * k) for term in terms] for terms in (first_a, first_b, a, b)]
        added = Matrix([[weight_at(ratio, slope * k), head_sum(ratio, factor, 0, slope * k)], [0, 1]])
        return added * convergent([0, *rest], k)

    members = frame([member(first + i) for i in range(3)])
    convergents = frame([convergent(fraction, start + stride * i) for i in range(3)])
    demand((members * convergents).det() != 0, "three members are distinct")
    return convergents * members.adjugate(), [(ratio, factor)]
