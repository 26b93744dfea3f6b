// The order of the folders, which docs/architecture.md explains. Imports of types count like any other.

/** Each may import only those before it. */
const LAYERS = [
  "core/",
  "gas/",
  "kinetics/",
  ...[
    "compiler",
    "mesh",
    "runtime",
    "equations",
    "boundaries",
    "job",
    "discretisations",
    "integrators",
    "output",
    "post",
  ].map((folder) => `engine/${folder}/`),
  "engine/[^/]+$",
  "scripts/",
  "(tools|bench)/",
  "(test|dist)/",
];

const anyOf = (patterns) => `^(${patterns.join("|")})`;
const rule = (name, from, to) => ({ name, severity: "error", from, to });

export default {
  forbidden: [
    rule("no-cycles", {}, { circular: true }),
    rule("folder-has-a-layer", { pathNot: anyOf(LAYERS) }, {}),
    ...LAYERS.slice(0, -1).map((layer, n) =>
      rule("import-only-earlier-layers", { path: anyOf([layer]) }, { path: anyOf(LAYERS.slice(n + 1)) }),
    ),
    rule(
      "schemes-know-no-particular-equations",
      { path: "^engine/(discretisations|integrators)/" },
      { path: "^engine/(equations/[^/]+/|boundaries/(?!(rule|rules|condition|boundary-faces|stage-context)\\.ts))" },
    ),
    rule("only-scripts-know-lua", { pathNot: "^scripts/" }, { path: "node_modules/fengari/" }),
  ],
  options: {
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    doNotFollow: { path: "node_modules" },
  },
};
