title: The naive kinetic term on its way to the continuum
description: >-
  Table 1 and Figure 1 of Vohwinkel: three levels of a particle in two glued balls, against the time step. The ground
  level nears its limit only as the root of the step.
command: patches
kernel: naive
step: 0.2,0.1,0.05,0.02,0.005,0.002,0.0002,0.00002
