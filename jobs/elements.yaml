title: The quartic oscillator from one state and from two
description: >-
  Equations (5.7), (5.8), (5.11) and (5.12) of Milton and Das, with their three figures: the levels 0 and 2 by the
  stationary and the complex rule, the ground level against the width, and the wavefunctions.
command: elements
formula: lambda q^4/4
set: lambda=1
levels: 0,2
states: 1,2
