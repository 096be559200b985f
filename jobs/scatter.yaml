title: The metastable states of the toy supermembrane
description: >-
  The start of Figures 5, 7 and 8 of Balthazar, Rodriguez and Yin: the scattering phase, which rises by 2 pi at each
  metastable state, and the energies, widths and count of those states.
command: scatter
model: supermembrane
resonances-below: 7.5
