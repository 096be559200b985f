"""E0, Ea and E1 of the naive term at one step: Nystrom's method, and LAPACK for the top eigenvalue of the band."""
import sys

import numpy as np
from scipy.linalg import eigvals_banded
from scipy.special import ive

eps = float(sys.argv[1])
panels = int(np.ceil(np.pi / (8 * eps**0.5)))
t, w = np.polynomial.legendre.leggauss(26)
r = (np.arange(panels)[:, None] + (1 + t) / 2).ravel() * np.pi / panels
root = np.sqrt(np.tile(w, panels) * np.pi / (2 * panels))
n = len(r)
width = (np.arange(n) - np.searchsorted(r, r - 8.6 * eps**0.5)).max()
for l, sign in (0, 1), (0, -1), (1, 1):
    band = np.zeros((width + 1, n))
    for k in range(width + 1):
        x, y = r[k:], r[: n - k]
        same = np.sqrt(x * y) / eps * np.exp(-((x - y) ** 2) / (2 * eps)) * ive(l + 0.5, x * y / eps)
        across = np.exp(-(np.pi**2 - x * x) * (np.pi**2 - y * y) / (2 * np.pi**2 * eps))
        band[k, : n - k] = root[k:] * root[: n - k] * same * (1 + sign * across)
    print(-np.log(eigvals_banded(band, lower=True, select="i", select_range=(n - 1, n - 1))[0]) / eps)
