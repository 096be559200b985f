"""U = exp(ih p^2/4) exp(ih A(q)) exp(ih p^2/4) for V = q^m/m, by the trapezoid rule in q. Prints Re of its last entry."""
import sys

import numpy as np

m, h, size = int(sys.argv[1]), float(sys.argv[2]), int(sys.argv[3])
# The half steps of drift widen each oscillator state, chirp it and turn its phase.
width, turn = np.hypot(1, h / 2), np.arctan(h / 2)
y, spacing = np.linspace(-1, 1, 8192, retstep=True)
reach = np.sqrt(2 * size) + 8
y, spacing = y * reach, spacing * reach
z = width * y
for _ in range(40):
    z -= (z + h * h * z ** (m - 1) / 4 - width * y) / (1 + h * h * (m - 1) * z ** (m - 2) / 4)
kick = np.exp(1j * h * (z**m / m + h * h * z ** (2 * m - 2) / 8 - y * y / 2))
states = [0 * y, np.exp(-y * y / 2) / np.pi**0.25]
for n in range(size - 1):
    states.append((np.sqrt(2) * y * states[-1] - np.sqrt(n) * states[-2]) / np.sqrt(n + 1))
turned = np.array(states[1:]) * np.exp(1j * turn * (np.arange(size) + 0.5))[:, None]
print((spacing * (turned * kick) @ turned.T)[-1, -1].real)
