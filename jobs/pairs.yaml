title: The threshold of a Lorentzian pulse, and its dip
description: >-
  Figure 4 of Schneider and Schützhold: the pairs that a weak Lorentzian pulse adds to a strong, slow one, with the
  approximations below and above its threshold. At the smaller epsilon the instanton dips near gamma = 1.
command: pairs
profile: lorentz
field: 0.033
gamma: 0.5..1.4:19
epsilon: 0.01,0.1
