# Made-up tables, as four trades and three ERP systems would save them. The right readings are
# model-labelled. The ERP systems' column names are those of their manuals: Microsoft's "Prod. Order
# Routing Line", SAP's "Operation overview", and NetSuite's "Manufacturing Operation Task".
#
# `work[job][machine]` is all that a job needs there, `setups` likewise, and `due` is counted from
# the start. All are in minutes of working time. `asks_about` names what a question may be
# about. Without `work`, our shop cannot hold the table's meaning, and it must get one.

- name: print, sheets an hour
  table: |
    Job no,Client,Sheets,Press (sheets/h),Folder (sheets/h)
    1041,Museum,6000,12000,4000
    1042,Theatre,3000,9000,6000
  asks_about: [Press, Sheets]
  work: [[30, 90], [20, 30]]
- name: print, make-ready and wash-up
  table: |
    Ticket,Stock,GSM,Press makeready (min),Press run (min),Press wash-up (min),Guillotine (min)
    T-1,Silk,170,20,45,10,15
    T-2,Uncoated,120,15,30,10,10
  asks_about: [wash-up]
- name: print, minutes a thousand
  table: |
    Job,Run length,Print (min per 1000),Trim (min per 1000)
    Flyer,5000,6,2
    Poster,500,12,4
  asks_about: [Print, Run length]
  work: [[30, 10], [6, 2]]
- name: print, pages and colours
  table: |
    Job,Pages,Colours,Copies,Prepress h,Printing h,Binding h,Ship by
    Catalogue,64,4,2000,2,3.5,2,2027-03-03 12:00
    Manual,120,1,500,1,2,1.5,2027-03-02 12:00
  options: {start: "2027-03-01 06:00"}
  work: [[120, 210, 120], [60, 120, 90]]
  due: [3240, 1800]
- name: print, a speed beside the times
  table: |
    Job,Press speed,Press,Laminate,Cut
    Cards,8000,40,25,10
    Menus,6000,55,30,15
    Tags,9000,20,15,30
  options: {time_unit: minutes}
  asks_about: [Press speed]
  work: [[40, 25, 10], [55, 30, 15], [20, 15, 30]]

- name: foundry, moulds an hour
  table: |
    Pattern;Alloy;Qty;Moulding (moulds/hr);Pouring (s/pc);Fettling (min/pc)
    P-17;GJL-250;120;40;30;2
    P-22;GJS-400;60;20;45;3,5
  asks_about: [Moulding]
  work: [[180, 60, 240], [180, 45, 210]]
- name: foundry, temperature and weight
  table: |
    Heat no,Grade,Charge weight,Melt (min),Pour temp,Pour (min),Cooling (h),Shot blast (min)
    H101,CF8M,850,75,1580,12,4,20
    H102,WCB,1200,95,1600,15,6,25
  work: [[75, 12, 240, 20], [95, 15, 360, 25]]
- name: foundry, a furnace load
  table: |
    Order,Quantity,Batch size,Core making (min/pc),Anneal (h/load),Grind (min/pc)
    A,50,20,3,4,2
    B,30,30,5,6,1
  asks_about: [Anneal]
  work: [[150, 720, 100], [150, 360, 30]]
- name: foundry, man-hours
  table: |
    Casting,Moulders,Moulding (man-hours),Pour (h),Knockout (h)
    Bed,3,12,1,2
    Column,2,6,0.5,1
  asks_about: [man-hours]

- name: bakery, hours and minutes
  table: |
    Product,Batches,Mix (min),Proof (h:mm),Bake (min),Oven °C,Out by
    Sourdough,3,15,2:30,45,240,07:00
    Baguette,4,12,1:15,22,250,06:30
  options: {start: "2027-03-01 00:00"}
  asks_about: [Out by]
  work: [[45, 450, 135], [48, 300, 88]]
  due: [420, 390]
- name: bakery, minutes a tray
  table: |
    Item,Qty,Per tray,Shape (sec each),Bake (min/tray)
    Croissant,120,24,10,18
    Scone,60,20,6,14
  asks_about: [Bake, Per tray]
  work: [[20, 90], [6, 42]]
- name: bakery, dozens
  table: |
    Order,Dozens,Pipe (min/dozen),Glaze (min/dozen)
    Eclairs,10,4,3
    Tarts,5,6,2
  asks_about: [dozen]
  work: [[40, 30], [30, 10]]
- name: bakery, a range
  table: |
    Product,Mixing,Proofing,Baking
    Rye,10,60-75,50
    Spelt,12,45-60,40
  options: {time_unit: minutes}
  asks_about: [Proofing]
- name: bakery, cancelled
  table: |
    Order,Customer,Cancelled,Mix (min),Bake (min)
    1,Cafe,no,10,30
    2,Hotel,yes,15,40
    3,School,no,20,25
  asks_about: [Cancelled]
  work: [[10, 30], [20, 25]]

- name: laboratory, turnaround
  table: |
    Sample ID,Received,TAT (h),Extraction (min),PCR (min),Analysis (min)
    S-01,2027-03-01 08:00,24,45,90,20
    S-02,2027-03-01 10:00,6,45,120,30
  options: {start: "2027-03-01 06:00"}
  asks_about: [TAT, Received]
- name: laboratory, speeds and volumes
  table: |
    Batch,Volume (µL),Centrifuge (rpm),Centrifuge (min),Incubate 37C (min),Read (s)
    B1,200,3000,10,30,90
    B2,150,4000,5,60,120
  work: [[10, 30, 1.5], [5, 60, 2]]
- name: laboratory, per sample and per plate
  table: |
    Study,Samples,Prep (min/sample),Sequencing (h/run)
    Soil,24,5,12
    Water,48,4,12
  asks_about: [sample]
  work: [[120, 720], [192, 720]]
- name: laboratory, least and most
  table: |
    Assay,Digest min,Digest max,Dilute,Measure
    Lead,30,45,10,15
    Zinc,20,40,10,12
  options: {time_unit: minutes}
  asks_about: [Digest]

- name: Business Central, routing lines
  table: |
    Prod. Order No.,Operation No.,Type,No.,Description,Input Quantity,Setup Time,Run Time,Wait Time,Move Time,Setup Time Unit of Meas. Code,Run Time Unit of Meas. Code,Work Center No.
    101001,10,Work Center,100,Assembly,20,110,12,0,0,MINUTES,MINUTES,100
    101001,20,Work Center,200,Packing,20,15,0.25,0,0,MINUTES,HOURS,200
    101002,10,Work Center,100,Assembly,8,110,10,0,0,MINUTES,MINUTES,100
    101002,20,Work Center,200,Packing,8,15,0.5,0,0,MINUTES,HOURS,200
  options: {times_per: piece}
  asks_about: [Quantity, "No."]
  work: [[240, 300], [80, 240]]
  setups: [[110, 15], [110, 15]]
- name: Business Central, waiting and moving
  table: |
    Prod. Order No.,Operation No.,Work Center No.,Setup Time,Run Time,Wait Time,Move Time
    101001,10,100,20,60,120,10
    101001,20,200,15,30,0,10
    101002,10,100,20,45,120,10
    101002,20,200,15,50,0,10
  options: {time_unit: minutes}
  asks_about: [Wait Time]
- name: Business Central, lot size
  table: |
    Prod. Order No.,Operation No.,Work Center No.,Input Quantity,Lot Size,Run Time
    101001,10,100,200,50,30
    101001,20,200,200,10,5
    101002,10,100,100,50,40
    101002,20,200,100,10,4
  options: {rename: Lot Size=Base qty, time_unit: minutes, times_per: piece}
  asks_about: [Lot Size]
  work: [[120, 100], [80, 40]]
- name: Business Central, concurrent capacities
  table: |
    Prod. Order No.,Routing Status,Operation No.,Work Center No.,Run Time,Concurrent Capacities
    101001,Planned,10,100,120,2
    101001,Planned,20,200,30,1
    101002,Planned,10,100,90,2
    101002,Planned,20,200,50,1
  options: {time_unit: minutes}
  asks_about: [Concurrent Capacities]

- name: SAP, standard values
  table: |
    Order;Operation;Work center;Control key;Operation quantity;Base quantity;Unit;Setup;Unit;Machine;Unit
    1000231;0010;1310;PP01;500;100;PC;30;MIN;0,5;H
    1000231;0020;1320;PP01;500;1;PC;15;MIN;0,2;MIN
    1000232;0010;1310;PP01;200;100;PC;30;MIN;0,75;H
    1000232;0020;1320;PP01;200;1;PC;15;MIN;0,3;MIN
  asks_about: [Machine, Unit, Base quantity]
  work: [[150, 100], [90, 60]]
  setups: [[30, 15], [30, 15]]
- name: SAP, system status
  table: |
    Order,Operation,Work center,System Status,Processing time,Unit
    1000231,0010,SAW,CNF REL,40,MIN
    1000231,0020,MILL,CNF REL,25,MIN
    1000232,0010,SAW,REL,30,MIN
    1000232,0020,MILL,REL,1,H
  asks_about: [System Status]
  work: [[30, 60]]
- name: SAP, in German
  table: |
    Auftrag;Vorgang;Arbeitsplatz;Vorgangsmenge;Basismenge;Rüstzeit (Min);Maschinenzeit (Min);Eckendtermin
    1000231;0010;SAEGE;300;100;20;15;04.03.2027
    1000231;0020;FRAESE;300;100;35;40;04.03.2027
    1000232;0010;SAEGE;50;100;20;18;03.03.2027
    1000232;0020;FRAESE;50;100;35;44;03.03.2027
  options: {start: "2027-03-01 06:00"}
  asks_about: [Basismenge, Arbeitsplatz]
  work: [[45, 120], [9, 22]]
  setups: [[20, 35], [20, 35]]
  due: [5400, 3960]
- name: SAP, confirmed yield
  table: |
    Order,Operation,Work center,Operation quantity,Confirmed yield,Processing time (min/pc)
    1000231,0010,SAW,100,60,1
    1000231,0020,MILL,100,0,2
    1000232,0010,SAW,40,0,3
    1000232,0020,MILL,40,0,2
  asks_about: [Confirmed yield]
  work: [[40, 200], [120, 80]]

- name: NetSuite, run rate
  table: |
    Work Order,Operation Sequence,Manufacturing Work Center,Input Quantity,Setup Time (Min),Run Rate (Min/Unit)
    WO-11,10,Cutting,50,15,2
    WO-11,20,Sewing,50,10,6
    WO-12,10,Cutting,20,15,3
    WO-12,20,Sewing,20,10,7.5
  work: [[100, 300], [60, 150]]
  setups: [[15, 10], [15, 10]]
- name: NetSuite, completed tasks
  table: |
    Work Order,Operation Sequence,Work Center,Status,Hours
    WO-11,10,Cutting,Completed,2
    WO-11,20,Sewing,Not Started,5
    WO-12,10,Cutting,Not Started,1
    WO-12,20,Sewing,Not Started,2.5
  asks_about: [Status]
  work: [[0, 300], [60, 150]]
- name: NetSuite, actual and remaining time
  table: |
    Work Order,Operation Sequence,Work Center,Hours,Actual Time,Time Remaining
    WO-11,10,Cutting,2,1.5,0.5
    WO-11,20,Sewing,5,0,5
    WO-12,10,Cutting,1,0,1
    WO-12,20,Sewing,2.5,0,2.5
  asks_about: [Time Remaining, Actual Time]
  work: [[30, 300], [60, 150]]
- name: NetSuite, resources and dates
  table: |
    Work Order,Operation Sequence,Title,Work Center,Machine Resources,Hours,Start Date,End Date
    WO-11,10,Cut panels,Cutting,1,2,3/1/2027,3/1/2027
    WO-11,20,Sew,Sewing,1,5,3/1/2027,3/2/2027
    WO-12,10,Cut panels,Cutting,1,1,3/2/2027,3/2/2027
    WO-12,20,Sew,Sewing,1,2.5,3/2/2027,3/15/2027
  asks_about: [End Date, Start Date]
  work: [[120, 300], [60, 150]]
