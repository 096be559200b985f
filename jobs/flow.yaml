title: The spiral flow of the quartic oscillator
description: >-
  Figures 1 and 2 of Girguś and Głazek: as the cutoff falls from 1000 to 600, the corner of the Hamiltonian's matrix
  spirals in on a floating fixed point.
command: flow
formula: g x^4
set: g=1
from: 1000
to: 600
energy: 0
