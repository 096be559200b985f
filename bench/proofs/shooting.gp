\\ Counts the levels of -psi'' + U psi = e psi up to e, as the zeros of one solution, in floating point.
\\ U is pieces[i] up to breaks[i]. An end is [place] for psi = 0, [place, slope], or [] for infinity.
\\ Each step is good to `places` decimals.

pi = Pi;
pieceAt(y) = 1 + #[b | b <- breaks, b <= y];
potential(y) = pieces[pieceAt(y)](y);
taylorOf(s) = vector(order, k, polcoef(s, k - 1, 't));
stretch(c, h) = vector(order, k, c[k] * h^(k - 1));
hasSettled(c) = normlp(c[order - 5 .. order], 1) < 10.^-places;

\\ A wall so far beyond the last point with U < e that the level does not feel it.
farWall(e, from, direction) = {
  my(y = from, action = 0, dy);
  while(abs(y - from) < 12 || action < 1.2 * places + 5,
    dy = 1/32 + abs(y - from) / 64;
    y += direction * dy;
    if(potential(y) < e, action = 0; wall = 0, action += dy * sqrt(potential(y) - e));
    if(!wall && action >= 1.2 * places + 5, wall = y));
  wall;
}

\\ The series of t^nu (a[1] + a[2] t + ...) for t^2 psi'' = (q[1] + q[2] t + ...) psi, from its first terms.
solution(q, nu, first) = {
  my(a = concat(first, vector(order - #first)));
  for(k = #first, order - 1,
    a[k + 1] = q[2 .. k + 1] * Colrev(a[1 .. k]) / ((k + nu) * (k + nu - 1) - q[1]));
  a;
}

\\ The place, psi and psi' after one step from y, at most h long, and too short for two zeros.
advance(y, value, slope, h, e) = {
  my(u = taylorOf(pieces[pieceAt(y)](y + 't + O('t^order)) - e), w, a, size);
  while(1,
    w = h^2 * stretch(u, h);
    if(normlp(w, 1) < 8 && hasSettled(w),
      size = abs(value) + abs(h * slope);
      a = solution(concat([0, 0], w), 0, [value, h * slope] / size);
      if(hasSettled(a), return([h, vecsum(a), a * [0 .. order - 1]~ / h])));
    h /= 2);
}

\\ The same from the origin of a radial problem, where psi starts as y^nu.
fromOrigin(nu, e) = {
  my(u = taylorOf('t^2 * (pieces[1]('t + O('t^(order + 4))) - e)), h = 1., q, a);
  while(q = stretch(u, h); normlp(q[2 .. order], 1) > 1/4 || !hasSettled(q) || !hasSettled(a = solution(q, nu, [1])),
    h /= 2);
  [h, vecsum(a), (nu * vecsum(a) + a * [0 .. order - 1]~) / h];
}

\\ A series in a flat tail does not see a Gaussian ahead of it.
longest(y) = 1/4 + abs(y) / 16;

levelsUpTo(e, left, right, nu) = {
  my(y, value, slope, h = 1., zeros = 0, stops, to);
  wall = 0;
  if(nu, [y, value, slope] = fromOrigin(nu, e),
    y = 1. * if(#left, left[1], farWall(e, 0., -1));
    [value, slope] = if(#left == 2, [1, left[2]], [0, 1]));
  wall = 0;
  to = if(#right, right[1], farWall(e, max(y, 0.), 1));
  stops = concat([b | b <- breaks, y < b && b < to], to);
  foreach(stops, stop,
    while(y < stop,
      [h, value, slope] = advance(y, value, slope, vecmin([2 * h, longest(y), stop - y]), e);
      y = if(h == stop - y, stop, y + h);
      if(value < 0, zeros++; value = -value; slope = -slope));
    h = 1.);
  zeros + (#right == 2 && slope <= right[2] * value);
}
