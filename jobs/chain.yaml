title: Nine coupled oscillators from a Monte Carlo Hamiltonian
description: >-
  The levels of Table 1 of Huang, Kröger, Luo and Moriarty, on a ring, and their Figures 1 to 4: F, U, S and C from one
  stochastic basis, beside those of the Lagrangian lattice.
command: chain
sites: 9
levels: 0..9
beta: 2,2.5,3,4
nodes: 216
samples: 8
compare: lattice
seed: 1
