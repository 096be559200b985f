command: eigen
formula: x^2/2 + g x^4
set: { g: 0.1 }
levels: 0..2
digits: 20
