/** Globals of Eilmer's decks that Jackdaw does not offer, by what they are for. Using one is refused by name. */
const FEATURES = {
  "unstructured grids": "UnstructuredGrid SBlock2UBlock ExchangeBC_MappedCell",
  "grids from files": "importPlot3DGrid",
  turbulence: "TurbulentZone",
  solids: "SolidBlock SolidBlockArray WallBC_AdjacentToSolid WallBC_AdjacentToSolid2 setSolidHistoryPoint",
  "the Newton–Krylov solver": "SteadyStateSolver ShapeSensitivityCalculator",
  "moving grids": "InFlowBC_ShockFitting FSIOptions getRunTimeLoads",
  "thermionic emission": "WallBC_ThermionicEmission",
  "porous walls": "WallBC_Porous_FixedT",
  "electric fields": "FixedField ZeroNormalGradient MixedField",
  "equilibrium gases": "EquilibriumCalculator",
  "synthetic inflow": "InFlowBC_Synthetic",
  "zones without viscous stress": "SuppressViscousStressesZone",
  "that kind of curve or patch":
    "NURBS NURBSSurface NURBSPatch XSpline XSpline2 XSplineLsq XSplineLsq2 SVGPath ExpandingChannelPatch BezierTrianglePatch",
  "sampling faces": "sampleFluidFace sampleFace",
};

export const LACKING_GLOBALS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(FEATURES).flatMap(([feature, names]) => names.split(" ").map((name) => [name, feature])),
);
