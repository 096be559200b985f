format: 1
command: action
formula: cone
rules: soft.rules
order: 2
over:
  g: 0.1, 1/3
dir: points
