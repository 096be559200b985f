title: Fluctuation determinants of the Lifshitz tail in two dimensions
description: >-
  Section II of the supplement to "Fluctuation corrections to Lifshitz tails in disordered systems": the instanton's
  determinants as products over its generalized eigenvalues, and the density of states that follows from them.
command: instanton
dim: 2
method: spectrum
energy: -2
noise: 1
