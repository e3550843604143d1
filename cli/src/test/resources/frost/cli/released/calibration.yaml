data: [a.csv, b.csv, c.csv]
score: spline.json
