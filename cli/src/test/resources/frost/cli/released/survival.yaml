data: [a.csv, b.csv, c.csv]
survival: Surv(hours, broke == "yes") ~ line
grid: 0.5
