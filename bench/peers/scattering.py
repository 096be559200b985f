"""Phases on the half line by SciPy's DOP853, and poles of the toy supermembrane by ARPACK on a rotated sparse matrix.

    scattering.py phases COUNT    of x^2 exp(-10 (x-1)^2), at COUNT energies from 0.5 to 10
    scattering.py poles           below E = 11, in two bases, which tell the poles from the continuum
"""
import sys

import numpy as np
import scipy.sparse as sparse
from scipy.integrate import solve_ivp
from scipy.sparse.linalg import eigs


def phase(energy):
    p = np.sqrt(energy)

    def slope(x, delta):
        return -x * x * np.exp(-10 * (x - 1) ** 2) / p * np.sin(p * x + delta) ** 2

    return 2 * solve_ivp(slope, (0, 3.5), [0.0], "DOP853", rtol=1e-12, atol=1e-13, max_step=0.25).y[0, -1] - np.pi


def rotated(size, angle, omega=1.5):
    """In the sector U = +1, where sigma_1 is the parity in x."""
    lower = sparse.diags(np.sqrt(np.arange(1.0, size + 2)), 1, format="csr")
    x, ip = (lower + lower.T) / np.sqrt(2 * omega), (lower - lower.T) * np.sqrt(omega / 2)
    x, x2, p2 = (matrix[:size, :size] for matrix in (x, x @ x, -ip @ ip))
    one, parity, turn = sparse.identity(size), sparse.diags((-1.0) ** np.arange(size)), np.exp(1j * angle)
    kron = sparse.kron
    kinetic = kron(p2, one) + kron(one, p2)
    return (kinetic / turn**2 + kron(x2, x2) * turn**4 + (kron(x, one) - kron(parity, x)) * turn).tocsc()


def near_axis(matrix):
    return np.concatenate([eigs(matrix, 32, sigma=shift, return_eigenvectors=False) for shift in (2 - 0.4j, 8 - 1.5j)])


if sys.argv[1] == "phases":
    print("\n".join(f"{phase(energy):.12f}" for energy in np.linspace(0.5, 10, int(sys.argv[2]))))
else:
    best, second = near_axis(rotated(96, 0.3)), near_axis(rotated(80, 0.26))
    for pole in sorted(best, key=np.real):
        if pole.real < 11 and -pole.imag < 0.4 and np.abs(second - pole).min() < 1e-4:
            print(f"{pole.real:.8f} {-pole.imag:.8f}")
