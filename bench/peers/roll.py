"""<r^2>/d in the Mexican hat, in the states of the radial oscillator whose lowest is the start. Prints the last value.

Arguments: d, g, r0, G, the last time, the number of times and the number of states.
"""
import os
import sys

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from scipy.linalg import eig_banded

d, g, r0, G, last = map(float, sys.argv[1:6])
count, size = map(int, sys.argv[6:8])
n = np.arange(size + 1)
level, step = 2 * n + d / 2, np.sqrt((n + 1) * (n + d / 2))
diagonal, beside = 2 * G * level - r0**2, -2 * G * step
band = np.zeros((3, size))
band[0] = (diagonal**2 + beside**2 + np.append(0, beside[:-1] ** 2))[:size]
band[1] = beside[:size] * (diagonal[:-1] + diagonal[1:])
band[2] = beside[:-1] * beside[1:]
band *= g / (8 * d)
band[0] += level[:size] / (4 * G)
band[1] += step[:size] / (4 * G)
energies, vectors = eig_banded(band, lower=True)
phases = np.outer(energies, np.linspace(0, last, count))
X = 0
for part in (np.cos, np.sin):
    psi = vectors @ (vectors[0][:, None] * part(phases))
    X = X + 2 * G * (level[:size] @ psi**2 - 2 * step[: size - 1] @ (psi[1:] * psi[:-1])) / d
print(X[-1])
