"""
The ground energy of the nine-site quartic ring from a Monte Carlo Hamiltonian, with a harmonic reference and the
action of order 4. It neither extrapolates nor halves the basis. Arguments: nodes, paths, bases, time, steps.
"""
import sys
import numpy as np

nodes, paths, bases = map(int, sys.argv[1:4])
time, steps = float(sys.argv[4]), int(sys.argv[5])
sites, stiffness, eps = 9, 5.1, time / steps
random = np.random.default_rng(1)
k = np.arange(sites)
shapes = np.sqrt(2 / sites) * np.cos(2 * np.pi * np.outer(k, k) / sites - np.pi / 4)
w = np.sqrt(stiffness + 4 * np.sin(np.pi * k / sites) ** 2)
variance = 1 / (2 * w * np.tanh(w * time / 2))
i, j = np.tril_indices(nodes)


def remainder(q, is_odd):
    square = q * q
    value = square * ((4 - stiffness) / 2 + square / 2)
    if is_odd:
        value = 2 * (value + eps**2 / 12 * square * (4 - stiffness + 2 * square) ** 2)
    return 2 * eps / 3 * value.sum(-1)


def ground():
    z = random.standard_normal((nodes, sites))
    x = z * np.sqrt(variance)
    volume = np.exp((z * z).sum(1) / 2) * np.sqrt(2 * np.pi * variance).prod() / nodes
    start, end, sinh = x[i], x[j], np.sinh(w * time)
    exponent = (w / (2 * sinh) * ((start**2 + end**2) * np.cosh(w * time) - 2 * start * end)).sum(1)
    at_ends = remainder(x @ shapes, False) / 2
    weight = 0
    for _ in range(paths):
        action, y = at_ends[i] + at_ends[j], start
        for t in range(1, steps):
            near, far, whole = (np.sinh(w * eps * n) for n in (1, steps - t, steps - t + 1))
            y = (far * y + near * end) / whole + np.sqrt(near * far / (w * whole)) * random.standard_normal(y.shape)
            action = action + remainder(y @ shapes, t % 2)
        weight += np.exp(-action - exponent) / paths
    matrix = np.zeros((nodes, nodes))
    matrix[i, j] = weight * np.sqrt(volume[i] * volume[j] * (w / (2 * np.pi * sinh)).prod())
    return -np.log(np.linalg.eigvalsh(matrix)[-1]) / time


energies = [ground() for _ in range(bases)]
print(np.mean(energies), np.std(energies, ddof=1) / np.sqrt(bases))
