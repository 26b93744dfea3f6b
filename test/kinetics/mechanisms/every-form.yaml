description: The mechanism of every-form.inp, in Cantera's format and other units. The critical points are made up too.
units: { length: cm, quantity: mol, activation-energy: kJ/mol }

phases:
  - { name: ideal, thermo: ideal-gas, species: all, kinetics: gas, transport: mixture-averaged }
  - { name: dense, thermo: Redlich-Kwong, species: all, kinetics: gas }

species:
  - name: H2
    composition: { H: 2 }
    thermo:
      model: NASA7
      temperature-ranges: [200, 1000, 3500]
      data: [[3.4, 0.0004, 0, 0, 0, -1010, -4], [3.6, 0.0002, 0, 0, 0, -1110, -5.18155106]]
    transport:
      { model: gas, geometry: linear, diameter: 2.9, well-depth: 38, polarizability: 0.8, rotational-relaxation: 280 }
    critical-parameters: { critical-temperature: 33, critical-pressure: 13 bar }
  - name: H
    composition: { H: 1 }
    thermo:
      model: NASA7
      temperature-ranges: [200, 1000, 3500]
      data: [[2.5, 0, 0, 0, 0, 25470, -0.45], [2.5, 0, 0, 0, 0, 25470, -0.45]]
    transport: { model: gas, geometry: atom, diameter: 2, well-depth: 145 }
    critical-parameters: { critical-temperature: 200, critical-pressure: 80 bar }
  - name: O
    composition: { O: 1 }
    thermo:
      model: NASA7
      temperature-ranges: [200, 1000, 3500]
      data: [[2.55, 0, 0, 0, 0, 29230, 4.9], [2.55, 0, 0, 0, 0, 29230, 4.9]]
    transport: { model: gas, geometry: atom, diameter: 2.8, well-depth: 80 }
    critical-parameters: { critical-temperature: 110, critical-pressure: 60 bar }
  - name: O2
    composition: { O: 2 }
    thermo:
      model: NASA7
      temperature-ranges: [200, 1000, 3500]
      data: [[3.5, 0.0004, 0, 0, 0, -1060, 4.7], [3.7, 0.0002, 0, 0, 0, -1160, 3.51844894]]
    transport:
      { model: gas, geometry: linear, diameter: 3.5, well-depth: 107, polarizability: 1.6, rotational-relaxation: 3.8 }
    critical-parameters: { critical-temperature: 154.6, critical-pressure: 50.4 bar }
  - name: OH
    composition: { H: 1, O: 1 }
    thermo:
      model: NASA7
      temperature-ranges: [200, 1000, 3500]
      data: [[3.45, 0.0004, 0, 0, 0, 3700, 2.4], [3.65, 0.0002, 0, 0, 0, 3600, 1.21844894]]
    transport: { model: gas, geometry: linear, diameter: 2.8, well-depth: 80 }
    critical-parameters: { critical-temperature: 110, critical-pressure: 60 bar }
  - name: H2O
    composition: { H: 2, O: 1 }
    thermo:
      model: NASA7
      temperature-ranges: [200, 1000, 3500]
      data: [[3.9, 0.0006, 0, 0, 0, -30260, 0.3], [4.2, 0.0003, 0, 0, 0, -30410, -1.47232658]]
    transport:
      { model: gas, geometry: nonlinear, diameter: 2.6, well-depth: 570, dipole: 1.8, rotational-relaxation: 4 }
    critical-parameters: { critical-temperature: 647.1, critical-pressure: 220.6 bar }
  - name: HO2
    composition: { H: 1, O: 2 }
    thermo:
      model: NASA7
      temperature-ranges: [200, 1000, 3500]
      data: [[4.1, 0.0006, 0, 0, 0, 250, 4], [4.4, 0.0003, 0, 0, 0, 100, 2.22767342]]
    transport: { model: gas, geometry: nonlinear, diameter: 3.5, well-depth: 107, rotational-relaxation: 1 }
    critical-parameters: { critical-temperature: 150, critical-pressure: 45 bar }
  - name: H2O2
    composition: { H: 2, O: 2 }
    thermo:
      model: NASA7
      temperature-ranges: [200, 1000, 3500]
      data: [[5, 0.0008, 0, 0, 0, -17900, -0.6], [5.4, 0.0004, 0, 0, 0, -18100, -2.96310211]]
    transport: { model: gas, geometry: nonlinear, diameter: 3.5, well-depth: 107, rotational-relaxation: 3.8 }
    critical-parameters: { critical-temperature: 728, critical-pressure: 220 bar }
  - name: AR
    composition: { Ar: 1 }
    thermo:
      model: NASA7
      temperature-ranges: [200, 1000, 3500]
      data: [[2.5, 0, 0, 0, 0, -745, 4.4], [2.5, 0, 0, 0, 0, -745, 4.4]]
    transport: { model: gas, geometry: atom, diameter: 3.3, well-depth: 136 }
    critical-parameters: { critical-temperature: 150.7, critical-pressure: 48.6 bar }

reactions:
  - { equation: H + O2 <=> O + OH, rate-constant: { A: 1.0e+8 m^3/mol/s, b: 0, Ea: 64000 J/mol } }
  - { equation: O + H2 => H + OH, rate-constant: [5.0e+4, 2.7, 26] }
  - { equation: H + OH => O + H2, rate-constant: [2.6e+4, 2.65, 20] }
  - { equation: H2 + OH <=> H2O + H, rate-constant: [2.0e+8, 1.5, 14], duplicate: true }
  - { equation: H2 + OH <=> H2O + H, rate-constant: [-1.0e+7, 1.4, 12], duplicate: true, negative-A: true }
  - equation: 2 O + M <=> O2 + M
    type: three-body
    rate-constant: [6.0e+15, -0.5, 0]
    efficiencies: { H2: 2.5, H2O: 12, AR: 0 }
  - { equation: 2 H + AR <=> H2 + AR, rate-constant: [1.0e+18, -1, 0] }
  - equation: H + O2 (+M) <=> HO2 (+M)
    type: falloff
    low-P-rate-constant: [6.0e+20, -1.7, 2]
    high-P-rate-constant: [5.0e+12, 0.4, 0]
    Troe: { A: 0.5, T3: 1.0e-30, T1: 1.0e+30 }
    efficiencies: { H2O: 14, AR: 0 }
  - equation: H + O2 (+AR) <=> HO2 (+AR)
    type: falloff
    low-P-rate-constant: [7.0e+19, -1.5, 2]
    high-P-rate-constant: [5.0e+12, 0.4, 0]
    Troe: { A: 0.6, T3: 100, T1: 2000, T2: 5000 }
  - equation: 2 OH (+M) <=> H2O2 (+M)
    type: falloff
    low-P-rate-constant: [2.0e+18, -0.9, -7]
    high-P-rate-constant: [7.0e+13, -0.4, 0]
    SRI: { A: 0.45, B: 800, C: 980, D: 1.1, E: 0.02 }
  - equation: H + OH (+M) <=> H2O (+M)
    type: falloff
    low-P-rate-constant: [4.0e+22, -2, 0]
    high-P-rate-constant: [2.5e+13, 0.2, 0]
  - equation: H + HO2 (+M) <=> 2 OH (+M)
    type: chemically-activated
    low-P-rate-constant: [7.0e+13, 0, 1.2]
    high-P-rate-constant: [6.0e+8, 0.3, 4]
    SRI: { A: 0.6, B: 500, C: 1200 }
  - equation: H + HO2 <=> H2 + O2
    type: pressure-dependent-Arrhenius
    rate-constants:
      - { P: 0.1 atm, A: 2.0e+13, b: 0, Ea: 3 }
      - { P: 2 atm, A: 1.0e+13, b: 0.1, Ea: 4 }
      - { P: 202650, A: 3.0e+9, b: 1, Ea: 1 }
      - { P: 50 atm, A: 4.0e+12, b: 0.2, Ea: 6 }
  - equation: OH + HO2 <=> H2O + O2
    type: Chebyshev
    temperature-range: [300, 3000]
    pressure-range: [0.01 atm, 100 atm]
    data: [[13, -0.3], [0.4, 0.1], [-0.05, 0.02]]
  - { equation: H2 + 0.5 O2 => H2O, rate-constant: [2.0e+10, 0, 140], orders: { H2: 0.8, O2: 1.2 } }
  - { equation: H2O2 + H => H2O + OH, rate-constant: [2.4e+13, 0, 17] }
