command: formula
formula: a x
at: x=1
