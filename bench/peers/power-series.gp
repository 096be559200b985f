\\ A level of -d^2/dx^2 + V for a polynomial V(x) in PARI/GP, on native GMP: power series between walls,
\\ with secant steps at doubling precision from a given start. It proves nothing.

\\ The distance at which the solution of energy E has decayed by exp(-S), on either side.
reach(V, E, S) = {
  my(far = 0);
  foreach([-1, 1], side,
    my(at = 0, action = 0);
    while(action < S, at += 1/64; action += sqrt(max(0, subst(V, 'x, side * (at - 1/128)) - E)) / 64);
    far = max(far, at));
  far;
}

\\ The sums of the even and of the odd terms at x = L, for the solution that starts as x^first.
\\ With stride 2, V is even and only every other term is visited.
partialSums(V, E, L, bits, first, stride) = {
  my(powers = [j | j <- [1..poldegree(V)], polcoef(V, j)], weights = [polcoef(V, j) * L^(j + 2) | j <- powers]);
  my(common = denominator(weights), span = poldegree(V) + 2, a = vector(span), sums = [0, 0]);
  my(diagonal = bitprecision((polcoef(V, 0) - E) * L^2 * common, bits), peak = 0, quiet = 0, i = first, term);
  weights *= common;
  a[first + 1] = sums[first + 1] = bitprecision(1., bits);
  while(quiet < span / stride,
    i += stride;
    if(i < 2, term = 0, term = diagonal * a[(i - 2) % span + 1];
      for(t = 1, #powers, term += weights[t] * a[(i - 2 - powers[t]) % span + 1]);
      term /= common * i * (i - 1));
    a[i % span + 1] = term;
    sums[i % 2 + 1] += term;
    peak = max(peak, exponent(term));
    quiet = if(exponent(term) < peak - bits, quiet + 1, 0));
  sums;
}

mismatch(V, E, L, bits, n) = {
  if(V == subst(V, 'x, -'x), return(vecsum(partialSums(V, E, L, bits, n % 2, 2))));
  my(u = partialSums(V, E, L, bits, 0, 1), v = partialSums(V, E, L, bits, 1, 1));
  u[1] * v[2] - u[2] * v[1];
}

\\ `lost` is a generous guess at the digits that cancel, as a multiple of those sought.
level(V, n, start, D, lost = 0) = {
  my(E = if(D > 20, level(V, n, start, D \ 2 + 2, lost), start));
  my(bits = ceil(3.33 * (D * (1 + lost) + 10 + n)) + 64, h = 2^-ceil(3.33 * D / 2));
  my(L = reach(V, bitprecision(E, 64), (D + 3) * log(10) / 2), here, there);
  E = bitprecision(E, bits);
  here = mismatch(V, E, L, bits, n);
  there = mismatch(V, E + h, L, bits, n);
  E + h * here / (here - there);
}
