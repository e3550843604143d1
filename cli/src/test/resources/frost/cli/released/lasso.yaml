format: 1
data: [a.csv, b.csv, c.csv]
label: broke
ignore: grade,hours,faults
l1: 2
bounds: heat=-0.1:0.1
codes: line
column-na: load=-9
mixing: fixed
