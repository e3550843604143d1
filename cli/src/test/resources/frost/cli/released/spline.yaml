format: 1
data: [a.csv, b.csv, c.csv]
formula: broke ~ ns(load, knots = c(0), Boundary.knots = c(-2, 2)) + ifelse(line == "west", heat, 0)
subset: hours > 1
topology: moving
