/* The amplitude from 0 to 1 in time 1 at 1 to 64 steps, by bisection on one thread. The argument is the number of paths.
   folded.h defines step(level, x^2, xbar^2), which is eps W with eps folded into its coefficients. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include "folded.h"

#define LEVELS 6
#define STEPS (1 << LEVELS)

/* Marsaglia's xorshift with Vigna's multiplier, between 0 and 1. */
static double draw(uint64_t *seed) {
  *seed ^= *seed >> 12, *seed ^= *seed << 25, *seed ^= *seed >> 27;
  return (double)((*seed * 2685821657736338717u) >> 11 | 1) / 9007199254740992.0;
}

int main(int count, char **arguments) {
  if (count != 2) return 2;
  const double paths = atof(arguments[1]);
  uint64_t seed = 88172645463325252u;
  double means[LEVELS + 1] = {0}, squares[LEVELS + 1] = {0};
  for (double done = 0; done < paths; done++) {
    double u[STEPS], noise[STEPS], path[STEPS + 1], x2[STEPS], bar2[STEPS];
    for (int i = 0; i < STEPS; i++) u[i] = draw(&seed);
    for (int i = 0; i < STEPS / 2; i++) {
      const double size = sqrt(-2 * log(u[i])), turn = 2 * M_PI * u[STEPS / 2 + i];
      noise[i] = size * cos(turn);
      noise[STEPS / 2 + i] = size * cos(turn - M_PI / 2);
    }
    path[0] = 0, path[STEPS] = 1;
    for (int level = 0; level <= LEVELS; level++) {
      const int gap = STEPS >> level, steps = 1 << level;
      for (int i = gap; i < STEPS; i += 2 * gap)
        path[i] = (path[i - gap] + path[i + gap]) / 2 + sqrt(0.5 / steps) * noise[i];
      for (int i = 0; i < steps; i++) {
        const double sum = path[(i + 1) * gap] + path[i * gap], difference = path[(i + 1) * gap] - path[i * gap];
        x2[i] = sum * sum / 4, bar2[i] = difference * difference / 4;
      }
      double total = 0;
      for (int i = 0; i < steps; i++) total += step(level, x2[i], bar2[i]);
      const double weight = exp(-total);
      means[level] += weight / paths, squares[level] += weight * weight / paths;
    }
  }
  const double unit = 1 / sqrt(2 * M_PI * M_E);
  for (int level = LEVELS; level >= 0; level--)
    printf("%.9f %.9f\n", unit * means[level], unit * sqrt(fabs(squares[level] - means[level] * means[level]) / paths));
}
