# Made-up tables, as twenty more trades and ERP systems would save them. The right readings are
# model-labelled, and so is each `answer`: the flags that the table's owner would give to a question.
# `work`, `setups` and `due` are as in trades.yaml.

- name: brewery
  table: |
    Brew schedule - March
    Gyle,Beer,Volume (hl),Mash (h),Boil (h),Whirlpool (min),Knock-out (min)
    G-201,Pale ale,20,1.5,1,20,45
    G-202,Stout,15,2,1.5,20,40
  answer: --ignore-columns "Volume (hl)"
  work: [[90, 60, 20, 45], [120, 90, 20, 40]]
- name: dental laboratory
  table: |
    Case #,Dentist,Units,Scan min,Design min,Mill min,Sinter hrs,Seat date
    8841,Dr A,3,10,45,60,8,03/15/2027
    8845,Dr B,1,10,20,25,8,03/16/2027
  options: {start: "2027-03-15 00:00"}
  answer: >-
    --rename "Seat date=Due date" --rename "Case #=Job" --times-per order
  work: [[10, 45, 60, 480], [10, 20, 25, 480]]
  due: [1440, 2880]
- name: sheet metal, in French
  table: |
    OF;Client;Qté;Découpe (min/pièce);Pliage (min/pièce);Peinture (min/pièce);Délai
    OF-311;Nord;40;1,5;2;0,75;02/03/2027
    OF-312;Sud;25;2;3;1;15/03/2027
  options: {start: "2027-03-01 00:00"}
  answer: --rename "Qté=Quantity" --rename "Délai=Due date"
  work: [[60, 80, 30], [50, 75, 25]]
  due: [2880, 21600]
- name: garment factory, standard minutes
  table: |
    PO,Style,Order Qty,Cutting SAM,Sewing SAM,Finishing SAM
    PO-77,Polo,300,1.2,14,3
    PO-78,Tee,500,0.8,6.5,2
  answer: --machine-columns 4,5,6 --times-per piece --time-unit minutes
  work: [[360, 4200, 900], [400, 3250, 1000]]
- name: injection moulding, cavities
  table: |
    Works order,Part no,Qty,Cavities,Mould cycle (s/pc),Degate (s/pc),Pack (s/pc)
    W100,P-17,1200,4,8,3,2
    W101,P-22,600,2,15,4,2
  answer: --ignore-columns Cavities
  work: [[160, 60, 40], [150, 40, 20]]
- name: galvaniser, in Spanish
  table: |
    Pedido;Cliente;Kg;Desengrase (min);Decapado (min);Zincado (min);Entrega
    P-9;Norte;1.200;15;40;8;05.03.2027
    P-10;Sur;850;15;55;6;04.03.2027
  options: {start: "2027-03-01 00:00"}
  answer: --ignore-columns Kg --rename "Entrega=Due date"
  work: [[15, 40, 8], [15, 55, 6]]
  due: [7200, 5760]
- name: coffee roaster
  table: |
    Blend,Batches,Roast (mm:ss),Cool (mm:ss),Bag (min)
    House,4,12:30,4:00,10
    Decaf,1,11:15,4:30,8
  answer: ""
  work: [[50, 16, 40], [11.25, 4.5, 8]]
- name: sign maker, with subtotals
  table: |
    Job,Customer,Print (h),Laminate (h),Cut (h),Price
    S-1,Cafe,1.5,0.5,0.25,"$1,200.00"
    S-2,Cafe,2,0.5,0.5,$900.00
    Cafe Total,,3.5,1,0.75,"$2,100.00"
    S-3,Gym,1,0.25,1,$450.00
    Gym Total,,1,0.25,1,$450.00
    Grand Total,,4.5,1.25,1.75,"$2,550.00"
  answer: --ignore-columns Price
  work: [[90, 30, 15], [120, 30, 30], [60, 15, 60]]
- name: sterile supply, in Dutch
  table: |
    Set;Afdeling;Wassen (min);Inpakken (min);Autoclaaf (min);Nodig om
    Heup 1;OK;55;20;65;11:00
    Knie 2;OK;55;25;65;13:30
  options: {start: "2027-03-01 07:00"}
  answer: --rename "Nodig om=Due (time of day)"
  work: [[55, 20, 65], [55, 25, 65]]
  due: [240, 390]
- name: body shop, in Polish
  table: |
    Nr zlecenia;Pojazd;Blacharnia [godz.];Przygotowanie [godz.];Lakiernia [godz.];Rok
    Z/12;Van;6,5;3;4;2019
    Z/13;Sedan;2;1,5;3;2022
  answer: --ignore-columns Rok
  work: [[390, 180, 240], [120, 90, 180]]
- name: tablet plant, rates and changeovers
  table: |
    Batch No.,Product,Tablets,Compression setup (h),Compression (tablets/h),Coating setup (h),Coating (tablets/h)
    B2701,A 10 mg,"300,000",2,"100,000",1,"150,000"
    B2702,B 5 mg,"450,000",1.5,"150,000",1,"150,000"
  answer: --decimal point
  work: [[180, 120], [180, 180]]
  setups: [[120, 60], [90, 60]]
- name: circuit boards, machines down the side
  table: |
    Process,Panel A,Panel B,Panel C
    Drill (min),35,50,20
    Plate (min),60,60,45
    Etch (min),15,20,10
  answer: --rows machines
  work: [[35, 60, 15], [50, 60, 20], [20, 45, 10]]
- name: Epicor, job operations
  table: |
    JobNum,OprSeq,OpCode,ProdQty,EstSetHours,EstProdHours,ReqDueDate
    2401,10,SAW,50,0.25,1.5,3/18/2027
    2401,20,MILL,50,1,4,3/18/2027
    2402,10,SAW,20,0.25,0.5,3/16/2027
    2402,20,MILL,20,0.5,2,3/16/2027
  options: {start: "2027-03-15 00:00"}
  answer: --rename OprSeq=Step --rename OpCode=Machine --rename "EstSetHours=Setup (h)"
    --rename "EstProdHours=Time (h)" --rename "ReqDueDate=Due date" --ignore-columns ProdQty
  work: [[90, 240], [30, 120]]
  setups: [[15, 60], [15, 30]]
  due: [5760, 2880]
- name: ERPNext, job cards
  table: |
    ID,Work Order,Operation,Workstation,Qty To Manufacture,Expected Time Required (In Mins),Status
    PO-JOB001,MFG-WO-01,Cutting,Saw 1,10,30,Open
    PO-JOB002,MFG-WO-01,Sanding,Bench,10,50,Open
    PO-JOB003,MFG-WO-02,Cutting,Saw 1,4,12,Completed
    PO-JOB004,MFG-WO-02,Sanding,Bench,4,20,Open
  answer: --rename "6=Time (min)" --ignore-columns "Qty To Manufacture"
  work: [[30, 50], [0, 20]]
- name: Infor, hours a piece
  table: |
    Job,Suffix,Oper,WC,Released,Setup Hrs,Run Hrs/Pc
    J0451,0,10,TURN,100,1,0.05
    J0451,0,20,GRIND,100,0.5,0.02
    J0452,0,10,TURN,40,1,0.1
    J0452,0,20,GRIND,40,0.5,0.025
  answer: --rename Oper=Step --rename WC=Machine --rename Released=Quantity --ignore-columns Suffix
  work: [[300, 120], [240, 60]]
  setups: [[60, 30], [60, 30]]
- name: Dynamics 365, route
  table: |
    Production,Oper. No.,Operation,Resource group,Setup time,Run time,Process qty.,Queue time before,Quantity
    P000131,10,Assy,1210,0.5,1,10,2,50
    P000131,20,Test,1220,0,0.5,10,0,50
    P000132,10,Assy,1210,0.5,1,10,2,20
    P000132,20,Test,1220,0,0.5,10,0,20
  answer: --rename "Oper. No.=Step" --rename Operation=Machine --rename "Process qty.=Base qty"
    --ignore-columns "Resource group,Queue time before" --time-unit hours
  work: [[300, 150], [120, 60]]
  setups: [[30, 0], [30, 0]]
- name: JobBOSS, estimated hours
  table: |
    Job	Customer	Seq	Work Center	Est Setup Hrs	Est Run Hrs	Act Run Hrs	Promised
    7001	ACME	1	LASER	0.25	1.25	0	Mar 3, 2027
    7001	ACME	2	BRAKE	0.5	2	0	Mar 3, 2027
    7002	NOVA	1	LASER	0.25	0.75	0	Mar 2, 2027
    7002	NOVA	2	BRAKE	0.75	1	0	Mar 2, 2027
  options: {start: "2027-03-01 00:00"}
  answer: --rename "Promised=Due date" --ignore-columns "Act Run Hrs"
  work: [[75, 120], [45, 60]]
  setups: [[15, 30], [15, 45]]
  due: [4320, 2880]
- name: a German ERP, tr and te
  table: |
    FA-Nr.;AG;Kostenstelle;Menge;tr [min];te [min]
    50012;10;Drehen;80;30;2,5
    50012;20;Härten;80;15;0,5
    50013;10;Drehen;30;45;4
    50013;20;Härten;30;15;0,5
  answer: --rename AG=Step --rename Kostenstelle=Machine --rename "5=Setup (min)"
    --rename "6=Time (min/pc)" --job-column 1
  work: [[200, 40], [120, 15]]
  setups: [[30, 15], [45, 15]]
- name: a Chinese ERP
  table: |
    工单号,产品,数量,冲压(秒/件),焊接(秒/件),喷涂(秒/件),交期
    MO-1,支架,600,6,20,12,2027/3/2
    MO-2,底板,300,10,30,16,2027/3/3
  options: {start: "2027-03-01 00:00"}
  answer: ""
  work: [[60, 200, 120], [50, 150, 80]]
  due: [2880, 4320]
- name: Katana, a column for each operation
  table: |
    MO #,Product,Planned qty,Production deadline,Cutting - planned time (h),Sewing - planned time (h),Total time (h),Production status
    MO-31,Tote,120,2027-03-04,2,6,8,Not started
    MO-32,Apron,60,2027-03-02,1,2.5,3.5,Work in progress
    MO-30,Cap,80,2027-02-26,1,3,4,Done
  options: {start: "2027-03-01 00:00"}
  answer: --rename "Production deadline=Due date" --rename "Production status=Status"
    --ignore-columns "Total time (h)" --times-per order
  work: [[120, 360], [60, 150]]
  due: [5760, 2880]
