"""The lowest ten levels of the quartic ring, by SciPy's Lanczos in the product basis. Arguments: sites, quanta."""
import sys
import numpy as np
from scipy.sparse import coo_matrix
from scipy.sparse.linalg import eigsh

sites, quanta = map(int, sys.argv[1:])

# One site, with the squares of its two bonds, in 80 oscillator states.
omega = 6**0.5
ladder = np.diag(np.sqrt(np.arange(1, 84)), 1)
q = (ladder + ladder.T) / np.sqrt(2 * omega)
site = np.diag(omega * (np.arange(84) + 0.5)) + np.linalg.matrix_power(q, 4) / 2
energies, vectors = np.linalg.eigh(site[:80, :80])
position = vectors.T @ q[:80, :80] @ vectors

states = np.zeros((1, 0), dtype=np.int64)
for _ in range(sites):
    states = np.vstack([np.insert(states[states.sum(1) + n <= quanta], 0, n, axis=1) for n in range(quanta + 1)])
places = (quanta + 1) ** np.arange(sites)[::-1]
keys, totals = states @ places, states.sum(1)

rows, columns, entries = [np.arange(len(keys))], [np.arange(len(keys))], [energies[states].sum(1)]
for m in range(sites):
    n = (m + 1) % sites
    a, b = states[:, m], states[:, n]
    for c in range(quanta + 1):
        for d in range(quanta + 1 - c):
            (i,) = np.nonzero((totals - a - b + c + d <= quanta) & ((a + c) & (b + d) & 1 == 1))
            rows.append(i)
            columns.append(np.searchsorted(keys, keys[i] + (c - a[i]) * places[m] + (d - b[i]) * places[n]))
            entries.append(-position[a[i], c] * position[b[i], d])
matrix = coo_matrix((np.concatenate(entries), (np.concatenate(rows), np.concatenate(columns)))).tocsr()
print(*np.sort(eigsh(matrix, 10, which="SA", return_eigenvectors=False)))
