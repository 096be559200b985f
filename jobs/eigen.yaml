title: The lowest pair of a double well, to 225 decimals
description: >-
  Equations (19) and (20) of Alhendi and Lashin: the two lowest levels of Zinn-Justin's double well at g = 1/1000, which
  first differ in their 71st decimal.
command: eigen
formula: q^2 (1 - q)^2/(2 g)
kinetic: g/2
set: g=1/1000
levels: 0,1
digits: 225
