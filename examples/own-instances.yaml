name: own
run: [algorithms]
objectives: [makespan, flow_time]
instances:
  jobs: []
  taillard: [ta001, ta011]
  files:
    - {path: examples/orders.csv, start: "2027-03-01 06:00", time_unit: hours}
