/* The naive term by local Metropolis moves of the point and its ball. Prints ma and m1, each with its error. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

enum { SLICES = 1024, BLOCKS = 50, APART = 10 };
typedef struct { double x[3], room; int ball; } Point;
static Point path[SLICES];

static double uniform(void) {
  static uint64_t state = 1;
  uint64_t z = state += 0x9e3779b97f4a7c15;
  z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
  z = (z ^ z >> 27) * 0x94d049bb133111eb;
  return (int64_t)((z ^ z >> 31) >> 11) * 0x1p-53;
}

static double dot(const Point *a, const Point *b) { return a->x[0] * b->x[0] + a->x[1] * b->x[1] + a->x[2] * b->x[2]; }

/* The square of the distance, less 2 pi^2. `room` is pi^2 - r^2. */
static double distance(const Point *a, const Point *b) {
  return -a->room - b->room - 2 * dot(a, b) + (a->ball != b->ball) * a->room * b->room / (M_PI * M_PI);
}

static void sweep(double eps) {
  for (int t = 0; t < SLICES; t++) {
    Point *before = path + (t + SLICES - 1) % SLICES, *after = path + (t + 1) % SLICES, new = path[t];
    for (int i = 0; i < 3; i++) new.x[i] += 2.4 * sqrt(eps) * (uniform() - 0.5);
    if ((new.room = M_PI * M_PI - dot(&new, &new)) <= 0) continue;
    if (before->ball != after->ball || uniform() < 0.2) new.ball = uniform() < 0.5;
    double rise = distance(before, &new) + distance(&new, after) - distance(before, path + t) - distance(path + t, after);
    if (rise <= 0 || uniform() < exp(-rise / (2 * eps))) path[t] = new;
  }
}

int main(int argc, char **argv) {
  double eps = atof(argv[1]), sums[2][2] = {{0}};
  int sweeps = atof(argv[2]) / BLOCKS, lag = ceil(1 / eps);
  for (int t = 0; t < SLICES; t++) path[t].room = M_PI * M_PI;
  for (int block = -1; block < BLOCKS; block++) {
    double c[2][2] = {{0}};
    for (int i = 0; i < sweeps; i++) {
      sweep(eps);
      for (int t = 0; t < SLICES && i % APART == 0; t++)
        for (int k = 0; k < 2; k++) {
          const Point *a = path + t, *b = path + (t + (k + 1) * lag) % SLICES;
          c[0][k] += (a->ball == b->ball ? 1 : -1) * a->room * b->room;
          c[1][k] += dot(a, b) * (a->room + 2 * M_PI * M_PI) * (b->room + 2 * M_PI * M_PI);
        }
    }
    for (int m = 0; m < 2 && block >= 0; m++) {
      double mass = log(c[m][0] / c[m][1]) / (lag * eps);
      sums[m][0] += mass / BLOCKS, sums[m][1] += mass * mass / BLOCKS;
    }
  }
  for (int m = 0; m < 2; m++) printf("%g %g\n", sums[m][0], sqrt((sums[m][1] - sums[m][0] * sums[m][0]) / (BLOCKS - 1)));
}
