def eliminated(earlier: list, later: list) -> tuple:
    """B and C with u_n = B u_(n-1) + C u_(n-2), from the matrices of the two steps that lead to u_n, row by row."""
    (alpha, beta, gamma, delta), growth = earlier, later[1] / earlier[1]
    B, C = later[0] + growth * delta, growth * (beta * gamma - alpha * delta)
    demand(is_regular(beta, 2) and is_regular(B, 2) and is_regular(C, 2), "the recurrence is regular")
    return B, C


def frame(points: list) -> "Matrix":
    M = points[0].row_join(points[1])
    return M * sympy.diag(*(M.adjugate() * points[2]))


def by_line(fraction: list, table: list, route: list) -> tuple:
    """A row or the diagonal of the table of S(x) has the cross ratios of the convergents, so one Moebius map takes the
    one to the other. That the line tends to S(x), and that all convergents have one limit, is in the proof and not checked.
    """
    (x, n), (x0, slope, first, start, stride) = table[0], route
    (U, W, eps, h), first_a, first_b, a, b, nu, _, f = ([sympy.S(p) / q for p, q in pairs] for pairs in table[2:])
    ratio, factor, below = (FIELD(formula.subs(x, x0 + h * n)) for formula in (eps, W / U, U))
    demand(is_regular(ratio, 0) and is_regular(below, 0), "the series has no pole, and does not stop")
    demand(slope in (0, 1) and first >= (table[1] if slope else max(len(first_a), len(first_b))), "the start of the line")

    block = [FIELD.one, FIELD.zero, FIELD.zero, FIELD.one]
    for i in range(1, stride + 1):
        a_n, b_n = level(fraction, stride, start + i)
        block = [b_n * block[0] + a_n * block[2], b_n * block[1] + a_n * block[3], *block[:2]]
    B, C = eliminated(*([along(entry, 1, shift) for entry in block] for shift in (-2, -1)))

    def step(parity: int, shift: int) -> list:
        """From member k + shift of the line to the next, for k = n + first of this parity."""
        k = n + first + shift

        def at(sequence: list, i: int, ahead: int = 0) -> "Formula":
            values = {x: x0 + h * (slope * k + ahead), n: k + i}
            return FIELD(sequence[(parity + shift + i) % 2].subs(values, simultaneous=True))

        if not slope:
            return [at(b, 1), at(a, 1), FIELD.one, FIELD.zero]
        return [at(b, 1, 1) * at(f, 0) + at(a, 1) * at(nu, -1), -at(a, 1) * at(f, 1), at(f, 0), -at(a, 1) * at(nu, 0)]

    line = [eliminated(step(parity, -2), step(parity, -1)) for parity in (0, 1)]
    for (B_n, C_n), (other, _) in (line, line[::-1]):
        demand(C_n / (along(other, 1, -1) * B_n) - C / (along(B, 1, -1) * B) == 0, "the cross ratios")

    def member(k: int) -> "Matrix":
        rest = [[term.subs(x, x0 + slope * h * k) for term in terms] for terms in (first_a, first_b, a, b)]
        added = Matrix([[weight_at(ratio, slope * k), head_sum(ratio, factor, 0, slope * k)], [0, 1]])
        return added * convergent([0, *rest], k)

    members = frame([member(first + i) for i in range(3)])
    convergents = frame([convergent(fraction, start + stride * i) for i in range(3)])
    demand((members * convergents).det() != 0, "three members are distinct")
    return convergents * members.adjugate(), [(ratio, factor)]
