\\ The cutoff flow of adag a + V(a + adag) by direct elimination in floating point, at E = 0.

\\ Entry j + 1 is the polynomial P in <n - j|V|n> = sqrt(n!/(n - j)!) P(n), from the normal order of each power.
bands(V) =
{
  my(d = poldegree(V), P = vector(d + 1));
  for(m = 0, d, for(k = 0, m, forstep(l = m - k, k, -2,
    my(pairs = (m - k - l) / 2, j = l - k);
    P[j + 1] += polcoef(V, m) * m! / (k! * l! * pairs! * 2^pairs) * prod(i = 0, k - 1, 'n - j - i))));
  P;
}

\\ The first component of xi at the cutoff `to`. The stride s is 2 for an even V, and otherwise 1.
flow(V, s, from, to) =
{
  my(P = bands(V), b = poldegree(V) / s, c);
  my(entry = (n, i, j) -> subst(P[(j - i) * s + 1], 'n, n - i * s));
  c = matrix(b + 1, b + 1, i, j, if(i <= j, 1. * entry(from, i - 1, j - 1)));
  forstep(n = from, to + s, -s,
    my(top = c[1, ], pivot = top[1] + n, f = 1);
    for(i = 1, b,
      for(k = 1, s, f *= n - i * s + k);
      my(l = f * top[i + 1] / pivot);
      for(j = i, b, c[i, j] = c[i + 1, j + 1] - l * top[j + 1]));
    for(i = 0, b, c[i + 1, b + 1] = entry(n - s, i, b)));
  c[1, 1] / entry(to, 0, 0);
}
