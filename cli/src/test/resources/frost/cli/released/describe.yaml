data: [a.csv, b.csv, c.csv]
describe: load,heat,grade
by: broke
