/* The Lorenz system from (1, 1, 1) by Taylor's method on MPFR: one run, with no check of its digits.
   Usage: lorenz WORKING_DIGITS END SHOWN_DECIMALS. It prints x at the end. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <mpfr.h>

#define NEAR MPFR_RNDN

static int order;
static mpfr_t term;

static mpfr_t *new_series(void) {
  mpfr_t *series = malloc((order + 1) * sizeof(mpfr_t));
  for (int k = 0; k <= order; k++) mpfr_init_set_si(series[k], 1, NEAR);
  return series;
}

/* Coefficient k of a b. */
static void cauchy(mpfr_t sum, mpfr_t *a, mpfr_t *b, int k) {
  mpfr_mul(sum, a[0], b[k], NEAR);
  for (int j = 1; j <= k; j++) {
    mpfr_mul(term, a[j], b[k - j], NEAR);
    mpfr_add(sum, sum, term, NEAR);
  }
}

static void expand(mpfr_t *x, mpfr_t *y, mpfr_t *z) {
  for (int k = 0, n = 1; k < order; k++, n++) {
    mpfr_sub(x[n], y[k], x[k], NEAR);
    mpfr_mul_si(x[n], x[n], 10, NEAR);
    mpfr_div_si(x[n], x[n], n, NEAR);

    cauchy(y[n], x, z, k);
    mpfr_add(y[n], y[n], y[k], NEAR);
    mpfr_mul_si(term, x[k], 28, NEAR);
    mpfr_sub(y[n], term, y[n], NEAR);
    mpfr_div_si(y[n], y[n], n, NEAR);

    cauchy(z[n], x, y, k);
    mpfr_mul_si(z[n], z[n], 3, NEAR);
    mpfr_mul_2si(term, z[k], 3, NEAR);
    mpfr_sub(z[n], z[n], term, NEAR);
    mpfr_div_si(z[n], z[n], 3 * n, NEAR);
  }
}

/* The step at which the last term of a series is 2^-bits. */
static double step_for(mpfr_t *series, double bits) {
  return exp2(-(bits + mpfr_get_exp(series[order])) / order);
}

/* Leaves the sum of the series in its first coefficient. */
static void advance(mpfr_t *series, mpfr_t h) {
  for (int k = order; k > 0; k--) {
    mpfr_mul(term, series[k], h, NEAR);
    mpfr_add(series[k - 1], series[k - 1], term, NEAR);
  }
}

int main(int argc, char **argv) {
  if (argc != 4) return 2;
  const double bits = atof(argv[1]) * log2(10);
  order = ceil(bits * log(2) / 2);
  mpfr_set_default_prec(bits + 12);
  mpfr_t remaining, h, *state[] = {new_series(), new_series(), new_series()};
  mpfr_inits(term, h, NULL);
  mpfr_init_set_str(remaining, argv[2], 10, NEAR);
  while (!mpfr_zero_p(remaining)) {
    expand(state[0], state[1], state[2]);
    double step = INFINITY;
    for (int i = 0; i < 3; i++) step = fmin(step, step_for(state[i], bits));
    mpfr_set_d(h, step, NEAR);
    mpfr_min(h, h, remaining, NEAR);
    for (int i = 0; i < 3; i++) advance(state[i], h);
    mpfr_sub(remaining, remaining, h, NEAR);
  }
  mpfr_printf("%.*Rf\n", atoi(argv[3]), state[0][0]);
}
