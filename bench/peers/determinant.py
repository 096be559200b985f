"""D_L of the cubic instanton in d = 2 or 3, by shooting and Gel'fand-Yaglom with SciPy's DOP853, to about 7 digits."""
import sys

import numpy as np
from scipy.integrate import solve_ivp
from scipy.special import zeta

d, z, last, start, end = int(sys.argv[1]), 3, 60, 1e-4, 13


def solve(slopes, initial, **more):
    return solve_ivp(slopes, (start, end), initial, "DOP853", rtol=1e-12, atol=1e-14, **more)


def profile(r, y):
    return [y[1], y[0] - y[0] ** 3 - (d - 1) * y[1] / r]


def near_origin(center):
    curvature = (center - center**3) / d
    return [center + curvature * start**2 / 2, curvature * start]


def has_left(r, y):
    return y[0] * y[1]


has_left.terminal = True
low, high = 2.0, 5.0
while high - low > 1e-13:
    center = (low + high) / 2
    f, slope = solve(profile, near_origin(center), events=has_left).y[:, -1]
    low, high = (center, high) if f + slope > 0 else (low, center)

# All angular momenta at once. b = I_(nu+1)/I_nu, t is the counterterm, and T = dR/dz.
l = np.arange(last + 1)
nu = l + d / 2 - 1


def channels(r, y):
    b, R, dR, T, dT, t, dt = y[2:].reshape(7, -1)
    friction, U = (2 * nu + 1) / r + 2 * b, y[0] ** 2
    db = 1 - (2 * nu + 1) * b / r - b * b
    rest = [db, dR, -friction * dR - z * U * R, dT, -friction * dT - U * (z * T + R), dt, U - friction * dt]
    return np.concatenate([profile(r, y), *rest])


dt = center**2 * start / (2 * nu + 2)
t = dt * start / 2
initial = np.concatenate([near_origin(center), start / (2 * nu + 2), 1 - z * t, -z * dt, -t, -dt, t, dt])
_, R, _, T, _, t, _ = solve(channels, initial).y[2:, -1].reshape(7, -1)
R[1] = -z * T[1]
terms = np.log(abs(R)) + z * t
copies = 2 * l + 1 if d == 3 else np.minimum(l + 1, 2)
powers, fitted = np.array([3, 5, 7]), [last // 2, 3 * last // 4, last]
tail = np.linalg.solve(nu[fitted, None] ** -powers[None, :].astype(float), terms[fitted])
print(-np.exp(copies @ terms + 2 * tail @ zeta(powers + 2 - d, last + d / 2)))
