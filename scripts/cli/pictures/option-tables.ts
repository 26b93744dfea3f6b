/** The options of `jackdaw plot` and `jackdaw report`. Every command loads this at start-up, so it imports no drawing code. */
import { valued } from "../command.js";

const flag = (describe: string) => ({ type: "boolean", describe }) as const;

const VIEW_OPTIONS = {
  plane: valued("The slice of a 3D grid: z=0.1, or z for the middle", "the middle, across the thinnest direction"),
  region: valued("left,bottom,right,top: the part to show, in m", "the whole grid"),
  mirror: flag("Add the image in the horizontal axis"),
  stretch: flag("Fill the picture, and give up the true shape"),
};

export const PLOT_OPTIONS = {
  field: valued("Variables of jackdaw post, such as T,p,mach,schlieren,vorticity,massf_OH, or columns of a table", "T"),
  snapshot: valued("Numbers, all or last", "last"),
  ...VIEW_OPTIONS,
  grid: flag("Draw the cells' edges"),
  contours: { type: "string", describe: "Draw contours: about this many, or 12" },
  streamlines: {
    type: "string",
    describe: "Draw streamlines: about this many to the picture's height, or as suits it",
  },
  seeds: valued("x,y;x,y: draw the streamlines through these points, in m"),
  colours: {
    ...valued("viridis, inferno, magma, plasma, cividis, grey, blue-red or schlieren", "by the field"),
    alias: "colors",
  },
  range: valued(
    "low,high: the ends of the colours or of the ordinate, in SI units or a table's own",
    "those of the values",
  ),
  log: flag("Make the colours or the ordinate logarithmic"),
  line: valued("x0,y0,x1,y1 or x0,y0,z0,x1,y1,z1: plot along this line"),
  history: flag("Plot the history points against time"),
  totals: flag("Plot the totals of mass, momentum, energy and entropy against time"),
  residuals: flag("Plot the residuals against the step"),
  wall: { type: "string", describe: "Plot the walls: their usual quantities, or these, such as q,Cp,Cf,St,y_plus" },
  forces: { type: "string", describe: "Plot the forces against time: the usual ones, or these, such as CD,force_x" },
  group: valued("Groups of boundaries, for --wall and --forces", "all the walls"),
  view: valued("x,y,z, or an axis such as -x: the direction to see a 3D wall from", "the windward side"),
  measured: valued("Tables of points to draw over the curves, separated by commas"),
  span: valued("low,high: the ends of the abscissa, in SI units or a table's own", "those of the values"),
  animate: flag("Make a GIF of the snapshots, all on one scale"),
  fps: valued("An animation's frames per second", "8"),
  x: valued("The abscissa: a table's column, or along a wall s, x, y or z", "the first that varies, or s"),
  title: valued("The heading", "the job's title"),
  width: valued("Of a PNG or a GIF, in pixels", "twice the SVG's, or 1.5 times for a GIF"),
  output: valued("A .png, .svg or .gif file", "a PNG in <source>/plot, or beside a table"),
} as const;

export const REPORT_OPTIONS = {
  field: valued("Variables of jackdaw post", "T,p,rho,mach,vel and a mixture's massf"),
  snapshot: valued("Numbers, all or last", "as many as fit"),
  ...VIEW_OPTIONS,
  output: valued("An .html file", "<results>/report.html"),
};

export type PlotOption = keyof typeof PLOT_OPTIONS;

/** The options, as they were typed. */
export type PictureOptions = {
  readonly [K in PlotOption]?: (typeof PLOT_OPTIONS)[K]["type"] extends "boolean" ? boolean : string;
};

export const PLOT_OPTION_NAMES = Object.keys(PLOT_OPTIONS) as PlotOption[];
