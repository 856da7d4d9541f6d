\\ Checks that a general term gives every term of Algorithm TCF for S(x) - eps S(x+h) = W/U.
\\ With A_n = a_1...a_n, the certificate says that N_n = A_(n+1) nu_n from n = start - 1 on, and that E_n = A_n e_n and
\\ F_n = A_n f_n from n = start on. Each formula is [numerator, denominator], and each sequence is [even n, odd n].
check_certificate(letters, start, equation, first_a, first_b, all_a, all_b, all_nu, all_e, all_f) =
{
  my(x = letters[1], n = letters[2], values = pairs -> [pair[1]/pair[2] | pair <- pairs]);
  my([U, W, eps, h] = values(equation), total = poldegree(U, x) - (poldegree(eps*U - U, x) < poldegree(U, x)));
  my([a, b, nu, e, f] = apply(values, [all_a, all_b, all_nu, all_e, all_f]));
  my(require = (condition, claim) -> if(!condition, error("The certificate fails: ", claim, ".")));
  my(at = (sequence, k, first) -> if(k > 0 && k <= #first, values(first)[k], subst(sequence[k%2 + 1], n, k)));
  my(check_degrees = (a_k, b_k, earlier, later) ->
    require(poldegree(a_k, x) == 0 && pollead(b_k, x) == 1, "a constant and b monic");
    require(poldegree(b_k, x) + poldegree(earlier, x) == total && poldegree(later, x) < total, "the degrees"));
  \\ What is 0 for all values of the other letters is 0 for these.
  my(others = letters[^2], numbers = vector(#others, i, (10007 + 89*i)/(97 + i)));
  my(roots = p -> nfroots(, Pol(numerator(simplify(substvec(p, others, numbers))), n)));
  my(has_zero = (polynomials, least) ->
    sum(parity = 0, 1, #[k | k <- roots(polynomials[parity + 1]), type(k) == "t_INT" && k >= least && k%2 == parity]));

  require(start >= vecmax([#first_a, #first_b, 1]), "the start");
  my(N = W, before = 0, E = eps*U, F = -U, A = 1);
  for(k = 1, start,
    my(a_k = at(a, k, first_a), b_k = at(b, k, first_b), ahead = subst(b_k, x, x + h));
    my(later = b_k*ahead*N + a_k^2*before + a_k*b_k*E + a_k*ahead*F);
    check_degrees(a_k, b_k, N, later);
    [N, before, E, F, A] = [later, N, a_k*F + b_k*N, a_k*E + ahead*N, A*a_k]);
  my(claimed = [at(nu, start - 1, []), at(a, start + 1, [])*at(nu, start, []), at(e, start, []), at(f, start, [])]);
  require([before, N, E, F] - A*claimed == 0, "the first values");

  for(now = 1, 2,
    my([nu_1, e_1, f_1] = subst([nu[3 - now], e[3 - now], f[3 - now]], n, n - 1), ahead = subst(b[now], x, x + h));
    my(remainder = b[now]*ahead*nu_1 + a[now]*subst(nu[now], n, n - 2) + b[now]*e_1 + ahead*f_1);
    require(subst(a[3 - now], n, n + 1)*nu[now] - remainder == 0, "the identity for nu");
    require(e[now] - f_1 - b[now]*nu_1 == 0, "the identity for e");
    require(f[now] - e_1 - ahead*nu_1 == 0, "the identity for f");
    check_degrees(a[now], b[now], nu_1, nu[now]));

  foreach([[all_a, 1], [all_b, 1], [all_nu, -1], [all_e, 0], [all_f, 0]], entry,
    require(!has_zero([pair[2] | pair <- entry[1]], start + entry[2]), "no denominator vanishes"));
  require(!has_zero([pollead(formula, x) | formula <- nu], start - 1), "nu keeps its degree");
  print("The certificate holds.");
}
