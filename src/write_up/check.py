"""Checks that a general term gives every term of Algorithm TCF for S(x) - eps S(x+h) = W/U.

With A_n = a_1...a_n, the certificate says that N_n = A_(n+1) nu_n from n = start - 1 on, and that E_n = A_n e_n and
F_n = A_n f_n from n = start on. Each formula is [numerator, denominator], and each sequence is [even n, odd n].
"""

import sympy

Pairs = list[list[sympy.Expr]]


def check_certificate(letters: list[sympy.Symbol], start: int, *given: Pairs) -> None:
    x, n = letters[:2]
    lists = [[[sympy.S(part) for part in pair] for pair in pairs] for pairs in given]
    (U, W, eps, h), first_a, first_b, a, b, nu, e, f = ([above / below for above, below in pairs] for pairs in lists)
    field = sympy.QQ.frac_field(*letters)

    def require(condition: bool, claim: str) -> None:
        if not condition:
            raise SystemExit(f"The certificate fails: {claim}.")

    def reduced(formula: sympy.Expr) -> sympy.Expr:
        return field.to_sympy(field.from_sympy(sympy.S(formula)))

    def at(sequence: list[sympy.Expr], k: int, first: list[sympy.Expr]) -> sympy.Expr:
        return first[k - 1] if 0 < k <= len(first) else sequence[k % 2].subs(n, k)

    def degree(p: sympy.Expr) -> int:
        return int(max(sympy.degree(reduced(p), x), -1))

    def check_degrees(a_k: sympy.Expr, b_k: sympy.Expr, earlier: sympy.Expr, later: sympy.Expr) -> None:
        total = degree(U) - (degree(eps * U - U) < degree(U))
        require(reduced(a_k) != 0 and not a_k.has(x) and reduced(sympy.LC(b_k, x)) == 1, "a constant and b monic")
        require(degree(b_k) + degree(earlier) == total > degree(later), "the degrees")

    def has_zero(polynomials: list[sympy.Expr], least: int) -> bool:
        # What is 0 for all values of the other letters is 0 for these.
        values = {letter: sympy.Rational(10007 + 89 * i, 97 + i) for i, letter in enumerate(letters) if letter != n}
        roots = [sympy.Poly(sympy.numer(reduced(p.subs(values))), n).ground_roots() for p in polynomials]
        return any(k.is_integer and k >= least and k % 2 == parity for parity in (0, 1) for k in roots[parity])

    require(start >= max(len(first_a), len(first_b), 1), "the start")
    N, before, E, F, A = W, 0, eps * U, -U, 1
    for k in range(1, start + 1):
        a_k, b_k = at(a, k, first_a), at(b, k, first_b)
        ahead = b_k.subs(x, x + h)
        later = reduced(b_k * ahead * N + a_k**2 * before + a_k * b_k * E + a_k * ahead * F)
        check_degrees(a_k, b_k, N, later)
        N, before, E, F, A = later, N, reduced(a_k * F + b_k * N), reduced(a_k * E + ahead * N), A * a_k
    claimed = [at(nu, start - 1, []), at(a, start + 1, []) * at(nu, start, []), at(e, start, []), at(f, start, [])]
    require(all(reduced(found - A * claim) == 0 for found, claim in zip([before, N, E, F], claimed)), "the first values")

    for now in (0, 1):
        nu_1, e_1, f_1 = (sequence[1 - now].subs(n, n - 1) for sequence in (nu, e, f))
        a_n, b_n, ahead = a[now], b[now], b[now].subs(x, x + h)
        remainder = b_n * ahead * nu_1 + a_n * nu[now].subs(n, n - 2) + b_n * e_1 + ahead * f_1
        require(reduced(a[1 - now].subs(n, n + 1) * nu[now] - remainder) == 0, "the identity for nu")
        require(reduced(e[now] - f_1 - b_n * nu_1) == 0, "the identity for e")
        require(reduced(f[now] - e_1 - ahead * nu_1) == 0, "the identity for f")
        check_degrees(a_n, b_n, nu_1, nu[now])

    for sequence, shift in zip(lists[3:], (1, 1, -1, 0, 0)):
        require(not has_zero([below for _, below in sequence], start + shift), "no denominator vanishes")
    require(not has_zero([sympy.LC(formula, x) for formula in nu], start - 1), "nu keeps its degree")
    print("The certificate holds.")
