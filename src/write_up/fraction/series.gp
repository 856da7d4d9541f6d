\\ Checks that b_0 + a_1/(b_1 + a_2/(b_2 + ...)) = (alpha S + beta)/(gamma S + delta), where S is the sum of
\\ t_n = factor(n) ratio(0)...ratio(n-1); or that it has a given value. Both sides may be infinite. The formulas for
\\ a_n, b_n and r_n are listed by n modulo their number.
demand(condition, claim) = if(!condition, error("The certificate fails: ", claim, "."));
along(f, stride, offset) = subst(f, 'n, stride*'n + offset);
in_class(formulas, stride, offset) = along(formulas[offset % #formulas + 1], stride, offset);
value_at(f, k) = simplify(subst(f, 'n, k));
has_no_zero(p, least) = p != 0 && ![k | k <- nfroots(, Pol(simplify(p), 'n)), type(k) == "t_INT" && k >= least];
is_finite(f, least) = has_no_zero(denominator(f), least);
is_regular(f, least) = is_finite(f, least) && has_no_zero(numerator(f), least);
at_infinity(f) = if(poldegree(f, 'n) < 0, 0, pollead(numerator(f), 'n)/pollead(denominator(f), 'n));
weight_at(ratio, k) = prod(i = 0, k - 1, value_at(ratio, i));
head_sum(ratio, f, first, end) = sum(k = first, end - 1, value_at(f, k)*weight_at(ratio, k));

\\ [whether they alternate, e] if the terms are of the order n^e, by the ratio test and Gauss's.
trend(ratio, f) =
{
  my(limit = if(poldegree(ratio, 'n) > 0, 2, at_infinity(ratio)));
  if(abs(limit) != 1, return([0, if(abs(limit) < 1, -oo, +oo)]));
  [limit < 0, at_infinity('n*(ratio/limit - 1)) + poldegree(f, 'n)];
}
vanishes(ratio, f) = f == 0 || trend(ratio, f)[2] < 0;
converges(ratio, f) = my([alternates, e] = trend(ratio, f)); e < if(alternates, 0, -1);
escapes(ratio, f) = my([alternates, e] = trend(ratio, f)); f != 0 && if(alternates, e > 0, e >= -1);

\\ [p_k, q_k]~, for k >= -1.
convergent(fraction, k) =
{
  my([b0, first_a, first_b, a, b] = fraction, last_two = [1, b0; 0, 1]);
  my(term = (first, later, i) -> if(i <= #first, first[i], value_at(later[i % #later + 1], i)));
  for(i = 1, k,
    demand(term(first_a, a, i) != 0, "the fraction does not end");
    last_two *= [0, term(first_a, a, i); 1, term(first_b, b, i)]);
  last_two[, if(k < 0, 1, 2)];
}

\\ [a_n, b_n] at n = offset + stride m, in m.
level(fraction, stride, offset) =
{
  my([a, b] = [in_class(formulas, stride, offset) | formulas <- fraction[4..5]]);
  demand(offset > #fraction[2] && stride % #fraction[4] == 0, "the start and the period");
  demand(is_regular(a, 0) && is_finite(b, 0), "the terms are finite, and no a_n is 0");
  [a, b];
}

\\ If r_n = b_n + a_n/r_(n-1) for n > N, then p_n/q_n is a Moebius image of tau_N + ... + tau_n, where tau_N = 1 and
\\ tau_n/tau_(n-1) = b_n/r_n - 1. Gives that map, and [ratio, factor] for each way to group the tau_n by periods.
by_solution(fraction, route) =
{
  my([N, r] = route, P = #r, steps = vector(2*P), groups = vector(P));
  for(i = 1, 2*P,
    my([a, b] = level(fraction, P, N + i), earlier = in_class(r, P, N + i - 1), now = in_class(r, P, N + i));
    demand(is_regular(earlier, 0), "r_n is finite and not 0");
    demand(now - b - a/earlier == 0, "the recurrence of r_n");
    steps[i] = b/now - 1);
  for(i = 1, P, groups[i] = [vecprod(steps[i..i + P - 1]), 1 + sum(j = i, i + P - 2, vecprod(steps[i..j]))]);
  my(earlier = convergent(fraction, N - 1));
  [matconcat([convergent(fraction, N)/value_at(r[N % P + 1], N) - earlier, earlier]), groups];
}

check_value(image, claim) =
{
  my([M, groups] = image, [above, below] = claim[1]);
  foreach(groups, group, demand(escapes(group[1], group[2]), "the partial sums tend to infinity"));
  demand([above, below] != 0 && M[1, 1]*below == M[2, 1]*above, "the value");
}

\\ Term m of the first grouping must be a multiple of t_n + g_(n+1) - g_n, where g_n is t_n with another factor.
check_series(image, claim) =
{
  my([M, groups] = image, [entries, start, ratio, f, g, gap] = claim, [Q, R] = groups[1], meeting = max(start, gap));
  demand(start >= 0 && is_regular(ratio, 0) && is_finite(f, start) && is_finite(g, meeting), "the terms of S are finite");
  demand(converges(ratio, f) && vanishes(ratio, g), "S converges, and g_n tends to 0");
  if(#groups > 1, foreach(groups, group, demand(vanishes(group[1], 1), "tau_n tends to 0")));
  my(phi = (f + along(g, 1, 1)*ratio - g)/along(R, 1, -gap));
  demand(phi != 0 && along(Q, 1, -gap)*phi - ratio*along(phi, 1, 1) == 0, "the ratio of the terms");
  my(weight = weight_at(ratio, meeting), scale = weight_at(Q, meeting - gap)/(weight*value_at(phi, meeting)));
  my(offset = head_sum(Q, R, 0, meeting - gap) - scale*(head_sum(ratio, f, start, meeting) + weight*value_at(g, meeting)));
  my(found = M*[scale, offset; 0, 1]);
  demand(matrank(matconcat([entries; concat(found[1, ], found[2, ])])) == 1 && entries != 0, "the Moebius map");
}

\\ A row or the diagonal of the table of S(x) has the cross ratios of the convergents, so one Moebius map takes the one
\\ to the other. That the line tends to S(x), and that all convergents have one limit, is left to the proof.
frame(points) = my(M = matconcat(points[1..2])); M*matdiagonal(matsolve(M, points[3]));

\\ [B, C] with u_n = B u_(n-1) + C u_(n-2), from the matrices of the two steps that lead to u_n.
eliminated(earlier, later) =
{
  my(growth = later[1, 2]/earlier[1, 2], B = later[1, 1] + growth*earlier[2, 2], C = -growth*matdet(earlier));
  demand(is_regular(earlier[1, 2], 2) && is_regular(B, 2) && is_regular(C, 2), "the recurrence is regular");
  [B, C];
}

by_line(fraction, table, route) =
{
  my([x0, slope, first, from, stride] = route, values = pairs -> [pair[1]/pair[2] | pair <- pairs]);
  my([equation, first_a, first_b, a, b, nu, e, f] = apply(values, table[3..10]), [U, W, eps, h] = equation);
  my(series = subst([eps, W/U], 'x, x0 + h*'n));
  demand(is_regular(series[1], 0) && is_regular(subst(U, 'x, x0 + h*'n), 0), "the series has no pole, and does not stop");
  demand(slope == (slope == 1) && first >= if(slope, table[2], max(#first_a, #first_b)), "the start of the line");

  my(block = matid(2));
  for(i = 1, stride, my([a_n, b_n] = level(fraction, stride, from + i)); block = [b_n, a_n; 1, 0]*block);
  my([B, C] = eliminated(along(block, 1, -2), along(block, 1, -1)), rho = C/(along(B, 1, -1)*B));
  \\ The step from member k + shift of the line to the next, for k = n + first of this parity.
  my(step = (parity, shift) ->
    my(k = 'n + first + shift, x_k = x0 + slope*h*k);
    my(at = (s, i, ahead) -> substvec(s[(parity + shift + i) % 2 + 1], ['x, 'n], [x_k + ahead*h, k + i]));
    my(a_k = at(a, 1, 0));
    if(!slope, return([at(b, 1, 0), a_k; 1, 0]));
    [at(b, 1, 1)*at(f, 0, 0) + a_k*at(nu, -1, 0), -a_k*at(f, 1, 0); at(f, 0, 0), -a_k*at(nu, 0, 0)]);
  my(line = [eliminated(step(parity, -2), step(parity, -1)) | parity <- [0, 1]]);
  for(now = 1, 2, demand(line[now][2]/(along(line[3 - now][1], 1, -1)*line[now][1]) - rho == 0, "the cross ratios"));

  my(member = k ->
    my(rest = subst([0, first_a, first_b, a, b], 'x, x0 + slope*h*k));
    [weight_at(series[1], slope*k), head_sum(series[1], series[2], 0, slope*k); 0, 1]*convergent(simplify(rest), k));
  my(frames = [frame([member(first + i) | i <- [0..2]]), frame([convergent(fraction, from + stride*i) | i <- [0..2]])]);
  demand(matdet(frames[1]*frames[2]) != 0, "three members are distinct");
  [frames[2]/frames[1], [series]];
}
