/** Globals of Eilmer's decks that Jackdaw does not offer. Using one is refused by name. */
export const LACKING_GLOBALS = `
  Arc3 Helix NURBS Spline2 XSpline XSpline2 XSplineLsq XSplineLsq2 SVGPath SubRangedPath ReversedPath TranslatedPath
  MirrorImagePath RotatedAboutZAxisPath
  AOPatch AOSurface BezierPatch ChannelPatch ControlPointPatch CubePatch ExpandingChannelPatch LuaFnSurface MeshPatch
  NozzleExpansionPatch NURBSSurface RuledSurface SpherePatch SubRangedSurface SweptPathPatch
  TFIVolume LuaFnVolume SlabVolume SubRangedVolume SweptSurfaceVolume TwoSurfaceVolume WedgeVolume
  LinearFunction QuadraticFunction GeometricFunction GaussianFunction GaussGeomHybridFunction VinokurFunction
  LuaFnClustering UnstructuredGrid SBlock2UBlock importGridproGrid importPlot3DGrid
  WallBC_WithSlip2 WallBC_NoSlip_Adiabatic WallBC_NoSlip_Adiabatic0 WallBC_NoSlip_Adiabatic1 WallBC_NoSlip_FixedT
  WallBC_NoSlip_FixedT0 WallBC_NoSlip_FixedT1 WallBC_NoSlip_UserDefinedT WallBC_RotatingSurface_Adiabatic
  WallBC_RotatingSurface_FixedT WallBC_TranslatingSurface_Adiabatic WallBC_TranslatingSurface_FixedT
  WallBC_ThermionicEmission WallBC_AdjacentToSolid InFlowBC_ConstFlux InFlowBC_FromStagnation InFlowBC_ShockFitting
  InFlowBC_StaticProfile InFlowBC_Synthetic InFlowBC_Transient InOutFlowBC_Ambient InOutFlowBC_DualState
  OutFlowBC_FixedP OutFlowBC_FixedPT ExchangeBC_FullFace ExchangeBC_MappedCell UserDefinedBC UserDefinedFluxBC
  UserDefinedGhostCellBC
  FlowSolution SolidBlock SolidBlockArray SteadyStateSolver Sketch TurbulentZone ReactionZone IgnitionZone
  SuppressReconstructionZone SuppressViscousStressesZone idealgasflow gasflow mpiDistributeBlocks mpiDistributeFBArray`
  .trim()
  .split(/\s+/);
