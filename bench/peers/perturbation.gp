\\ The coefficient of g^N in the ground state of p^2/2 + x^2/2 + g x^4, by the hypervirial recursion.
\\ X[k + 1, j + 1] is 8^k 4^j times the coefficient of g^k in <x^(2j)>, and e[k + 1] is 2 8^k times that in
\\ the energy. Both are integers, so no fraction is reduced on the way.
quartic(N) = {
  my(X = matrix(N, N + 2), e = vector(N + 1));
  e[1] = X[1, 1] = 1;
  for (k = 0, N - 1,
    my(falling = Vecrev(e[1 .. k + 1]));
    for (j = 1, N - k + 1,
      my(m = 2 * j, s = 4 * (m - 1) * (falling * X[1 .. k + 1, j]));
      if (j > 1, s += 4 * (m - 1) * (m - 2) * (m - 3) * X[k + 1, j - 1]);
      if (k > 0, s -= 4 * (m + 1) * X[k, j + 2]);
      X[k + 1, j + 1] = s / m);
    e[k + 2] = X[k + 1, 3] / (k + 1));
  e[N + 1] / (2 * 8^N);
}
