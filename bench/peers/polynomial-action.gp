\\ The action of a polynomial V(x) in PARI/GP. Each coefficient is kept as [content, integer polynomial],
\\ so that the products, which are nearly all the work, need no fractions.

\\ The rational content of a polynomial in several variables.
factorOf(p) = if(type(p) == "t_POL", content(apply(factorOf, Vec(p))), p);
split(p) = my(c = factorOf(p)); if(c, [c, p / c], [0, 0]);

\\ The sum of weight * a * b over a list of [weight, a, b].
sumOfProducts(parts) = {
  my(weights = [t[1] * t[2][1] * t[3][1] | t <- parts], common = if(#parts, denominator(weights), 1));
  sum(i = 1, #parts, if(weights[i], (weights[i] * common * parts[i][2][2]) * parts[i][3][2])) / common;
}

\\ Adds the pairs (l, r), (m - l, k - r) of a table to a list, each mirror pair once.
addPairs(~parts, table, m, k, weight) = {
  for(l = 0, m \ 2, for(r = max(0, k - m + l), min(l, if(2 * l == m, k \ 2, k)),
    listput(~parts, [weight(r, k - r) * if(2 * l == m && 2 * r == k, 1, 2), table[l + 1, r + 1], table[m - l + 1, k - r + 1]])));
}

size(p) = if(type(p) == "t_POL", vecsum(apply(size, Vec(p))), p != 0);

actionTerms(V, order) = {
  my(value = matrix(order, order), slope = matrix(order, order), terms = 0, top = V, c, parts);
  for(m = 0, order - 1,
    forstep(k = m, 0, -1,
      if(k == m,
        c = top / (2 * m + 1)!; top = derivn(top, 2, 'x),
        parts = List();
        if(m >= 2, addPairs(~parts, slope, m - 2, k, (r, s) -> 1));
        addPairs(~parts, value, m - 1, k + 1, (r, s) -> 4 * r * s);
        c = ((2 * k + 2) * (2 * k + 1) * c + slope[m, k + 1][1] * deriv(slope[m, k + 1][2], 'x) - sumOfProducts(Vec(parts))) / (8 * (m + k + 1)));
      value[m + 1, k + 1] = split(c);
      slope[m + 1, k + 1] = split(deriv(c, 'x));
      terms += size(c)));
  terms;
}
