title: Convergence of a path integral with the order of its action
description: >-
  Figure 2 of Balaž, Vidanović, Stojiljković, Vudragović, Belić and Bogojević: an amplitude of the Pöschl-Teller well
  against the number of time steps, with actions of order 1, 2 and 10. Theirs goes on to 1024 steps, with 1e6 paths.
command: amplitude
formula: -lambda/cosh(alpha x)^2
set: lambda=1,alpha=1
from: -1/2
to: 1/2
time: 1
order: 1,2,10
steps: 32
samples: 2e5
seed: 1
