// Pictures of walls and their forces, in a box of gas whose pressure is known exactly.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { Vector3 } from "#built/engine/mesh/geometry/vector3";
import { Subject } from "#built/engine/post/pictures/subject";
import { facesOf, placedFaces, WallView, withoutSymmetryPlanes } from "#built/engine/post/pictures/wall-view";
import { Solution } from "#built/engine/post/solution";
import { wallsOf } from "#built/engine/post/walls";
import { report } from "#built/scripts/cli/pictures/report";
import { alongWalls, ofForces } from "#built/scripts/cli/pictures/walls";
import { expectClose } from "../support/numbers.js";
import { drawn, resultsOf, sheet, textsIn } from "../support/pictures.js";

const pressure = (x, y, z = 0) => 1e5 + 1e3 * x + 2e3 * y + 4e3 * z;
const START = `function start(x, y, z) return FlowState:new{p=1e5 + 1e3*x + 2e3*y + 4e3*z, T=300} end
               function wall(group) return WallBC_WithSlip:new{group=group} end `;

const results = {};
beforeAll(async () => {
  results.flat = await resultsOf(
    `${START} FBArray:new{grid=${sheet(4, 2)}, initialState=start, nib=2, njb=1, bcList={south=wall'floor', east=wall'end'}}`,
  );
  results.solid = await resultsOf(
    `${START} config.dimensions = 3
     local corners = {{x=0}, {x=2}, {x=2, y=1}, {y=1}, {z=1}, {x=2, z=1}, {x=2, y=1, z=1}, {y=1, z=1}}
     FluidBlock:new{grid=StructuredGrid:new{pvolume=TFIVolume:new{vertices=corners}, niv=5, njv=3, nkv=3}, initialState=start,
                    bcList={south=wall'floor', east=wall'end'}}`,
  );
});
beforeEach(() => void vi.spyOn(console, "log").mockImplementation(() => undefined));

const chartsOf = (kind, folder) => kind.chartsOf(new Subject(folder), [0], false).charts;
const CENTRES = [0.25, 0.75, 1.25, 1.75];

describe("curves along a wall", () => {
  test("run on across blocks and round a corner, against arc length or a coordinate", () => {
    const options = { wall: "p", group: "floor,end" };
    const [[{ curves }], [againstY]] = [options, { ...options, x: "y" }].map((one) =>
      chartsOf(alongWalls(one), results.flat),
    );
    expect(curves).toHaveLength(1);
    expectClose(curves[0].x, [...CENTRES, 2.25, 2.75], 1e-12);
    expectClose(
      curves[0].y,
      [...CENTRES.map((x) => pressure(x, 0.25)), pressure(1.75, 0.25), pressure(1.75, 0.75)],
      1e-12,
    );
    expectClose(againstY.curves[0].x, [0, 0, 0, 0, 0.25, 0.75], 1e-12, 1e-12);
  });

  test.each([
    ["z=0.6", 0.75],
    ["z", 0.25],
    ["z=1", 0.75],
  ])("follow the cut of a 3D wall by the plane %s", (plane, z) => {
    const [{ curves }] = chartsOf(alongWalls({ wall: "p", group: "floor,end", plane }), results.solid);
    expect(curves).toHaveLength(1);
    expectClose(curves[0].x, [...CENTRES, 2.25, 2.75], 1e-12);
    expectClose(
      curves[0].y.slice(0, 4),
      CENTRES.map((x) => pressure(x, 0.25, z)),
      1e-12,
    );
  });
});

describe("a 3D wall", () => {
  const wallsIn = (...groups) => wallsOf(new Solution(new Subject(results.solid), 0), groups);

  test("shows the faces that look at the eye, in their true places and furthest first", () => {
    const walls = wallsIn("floor", "end");
    const seenFrom = (...eye) => new WallView(walls, placedFaces(walls), new Vector3(...eye));
    const above = seenFrom(0, 1, 0);
    expect([above.faces.length, above.view.width / above.view.height]).toEqual([8, 2]);
    // From above, x runs to the right and z down the page.
    const expected = above.view.section.polygons.map(({ centre: [right, up] }) => pressure(right, 0.25, -up));
    expectClose(above.valuesOf(facesOf(walls), walls.quantities[0]), expected, 1e-12);
    const nearness = seenFrom(-1, 1, 0)
      .faces.map(({ vertices }) => Vector3.mean(vertices))
      .map(({ x, y }) => y - x);
    expect([nearness.length, nearness]).toEqual([12, nearness.toSorted((a, b) => a - b)]);
  });

  test("loses its planes of symmetry, and gains its images in them", () => {
    const walls = withoutSymmetryPlanes(wallsIn());
    expect(facesOf(walls).filter(({ centre }) => centre.y === 0 || centre.z === 0)).toEqual([]);
    const placed = placedFaces(walls, true);
    // Together they close a box of 2 m each way, with squares of 0.5 m, whose normals point in.
    expect(placed).toHaveLength(6 * 16);
    const inwards = placed.map(({ vertices, normal }) => new Vector3(1).minus(Vector3.mean(vertices)).dot(normal));
    expectClose(
      inwards,
      placed.map(() => 1),
      1e-12,
    );
  });

  test("is drawn with its axes, its scale and its colour bar", async () => {
    const texts = textsIn(await drawn(results.solid, { wall: "", group: "floor", view: "+y", grid: true }));
    expect(texts).toEqual(expect.arrayContaining(["x", "z", "0.2 m", "Pressure (kPa)"]));
  });
});

test("forces are drawn for each group, and for those that are named together", () => {
  const [x, y] = chartsOf(ofForces({ forces: "force_x,force_y", group: "floor,end" }), results.flat);
  const first = ({ curves }, name) => curves.find((curve) => curve.name === name).y[0];
  expectClose([first(x, "end"), first(x, "together")], [pressure(1.75, 0.5), pressure(1.75, 0.5)], 1e-12);
  expectClose([first(y, "floor"), first(y, "end")], [-2 * pressure(1, 0.25), 0], 1e-12);
});

test.each(["flat", "solid"])("the report of a %s flow has its wall loads", (kind) => {
  report(results[kind], { field: "p" });
  const [loads] = /<h2>Wall loads.*?<\/section>/s.exec(readFileSync(join(results[kind], "report.html"), "utf8"));
  expect(textsIn(loads)).toEqual(expect.arrayContaining(["Pressure (kPa)", "floor", "end"]));
});

test.each([
  ["flat", { wall: "q" }, /because the flow is inviscid/],
  ["flat", { wall: "", group: "flor" }, /no boundary is in the group 'flor'/],
  ["flat", { wall: "", x: "z" }, /--x/],
  ["flat", { wall: "", view: "x" }, /--view does not apply to curves along a wall/],
  ["flat", { wall: "", plane: "z" }, /these are 2D/],
  ["flat", { forces: "CD" }, /Coefficients need a free stream/],
  ["flat", { forces: "", group: "roof" }, /no forces on 'roof'/],
  ["flat", { group: "floor" }, /--group does not apply to a picture of a field/],
  ["solid", { wall: "", plane: "z=4" }, /cuts no wall. The walls lie between z = 0 and 1 m/],
  ["solid", { wall: "", group: "floor", view: "-y" }, /only the backs of the walls/],
  ["solid", { wall: "", view: "0,0,0" }, /has no direction/],
  ["solid", { wall: "", x: "x" }, /--x does not apply to a view of a 3D wall, without --plane/],
])("for a %s flow, %j is refused", (kind, options, message) =>
  expect(drawn(results[kind], options)).rejects.toThrow(message),
);
