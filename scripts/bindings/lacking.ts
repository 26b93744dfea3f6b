/** Globals of Eilmer's decks that Jackdaw does not offer, by what they are for. Using one is refused by name. */
const FEATURES = {
  "the renumbering of a grid": `rotateGridproBlocks`,
  turbulence: `TurbulentZone WallTurbulent WallFunctionInterfaceEffect WallFunctionCellEffect
    AdiabaticWallFunctionInterfaceEffect`,
  solids: `SolidBlock SolidBlockArray WallBC_AdjacentToSolid WallBC_AdjacentToSolid2 setSolidHistoryPoint
    SolidAdiabaticBC SolidAdjacentToGasBC SolidAdjacentToGasBC2 SolidConstantFluxBC SolidFixedTBC SolidUserDefinedBC
    SolidFullFaceCopyBoundaryBC SolidBoundaryCondition SolidDomainLooseUpdate`,
  "adjoint sensitivities": `ShapeSensitivityCalculator`,
  "moving grids": `InFlowBC_ShockFitting FSIOptions getRunTimeLoads ZeroSlipWallVelocity UpdateEnergyWallNormalVelocity`,
  "thermionic emission": `WallBC_ThermionicEmission ThermionicElectronFlux ThermionicRadiativeEquilibrium`,
  "catalytic walls": `FixedComposition EquilibriumComposition`,
  "porous walls": `WallBC_Porous_FixedT PorousWallGhostCellEffect PorousWallInterfaceEffect`,
  "electric fields": `FixedField ZeroNormalGradient MixedField FixedField_Test FixedGradient_Test`,
  "state-specific gases": `PseudoSpeciesKinetics`,
  "synthetic inflow": `InFlowBC_Synthetic SynthesiseFlowState SynthesiseFlowStateToInterface`,
  "zones without viscous stress": `SuppressViscousStressesZone`,
  "that effect apart from its whole boundary condition": `ConstFlux SimpleOutflowFlux FromStagnation FromUpwindCopy
    FromUpwindCopyDualState FullFaceCopy MappedCellCopy FlowStateCopyFromHistory FlowStateCopyFromHistoryToInterface
    FlowStateCopyFromProfile FlowStateCopyFromProfileToInterface`,
  "that kind of curve or patch": `NURBSSurface NURBSPatch XSplineLsq XSplineLsq2
    ExpandingChannelPatch BezierTrianglePatch BezierTriangleSurface bezierTriangleFromPointCloud`,
  "the fitting of Bézier curves": `optimiseBezierPoints optimiseBezierPoints2`,
  "pictures of patches": `writeSurfaceAsVtkXml writeCtrlPtsAsVtkXml`,
  matrices: `Matrix eye zeros ones hstack transpose gaussJordan`,
  "sampling faces": `sampleFluidFace sampleFace`,
};

export const LACKING_GLOBALS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(FEATURES).flatMap(([feature, names]) => names.split(/\s+/).map((name) => [name, feature])),
);
