\\ A row or the diagonal of the table of S(x) has the cross ratios of the convergents, so one Moebius map takes the one
\\ to the other. That the line tends to S(x), and that all convergents have one limit, is in the proof and not checked.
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
