title: The quantum roll in five dimensions
description: >-
  Figures 3(b) and 5(b) of Mihaila, Dawson, Cooper, Brewster and Habib, with the row d = 5 of their Table I: the exact
  spread of a packet on the Mexican hat, beside four approximations.
command: roll
dim: 5
mbar2: 2
distance: 2
width-limit: 1
times: 0..10:41
