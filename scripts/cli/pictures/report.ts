/** `jackdaw report`. */
import { tubeAxis } from "../../../engine/post/pictures/profiles.js";
import { REPORT_FORMAT, reportPage } from "../../../engine/post/pictures/report/page.js";
import type { PictureOptions } from "./option-tables.js";
import { onWarning } from "../reports.js";
import { snapshotsFor, subjectAt, variablesIn, viewFor } from "./options.js";
import { endingOf, save } from "./output.js";

/** Without --field, a larger mixture shows none of its species. */
const MOST_SPECIES = 20;

export function report(results: string, options: PictureOptions): void {
  const { field, snapshot, output } = options;
  if (output !== undefined) endingOf(output, ".html", ".htm");
  const subject = subjectAt(results);
  const species = subject.gas.speciesNames.length;
  if (field === undefined && species > MOST_SPECIES)
    onWarning(
      `the report leaves out the gas's ${species} species. Name those that you want with --field, or massf for all.`,
    );
  const usual = ["T", "p", "rho", "mach", "vel"];
  if (species > 1 && species <= MOST_SPECIES) usual.push("massf");
  if (subject.scalarNames.length > 0) usual.push("scalars");
  const { html, frames } = reportPage(subject, {
    variables: variablesIn(subject, field ?? usual.join()),
    snapshots: snapshot === undefined ? undefined : snapshotsFor(subject, snapshot),
    view: viewFor(subject, { ...options, stretch: options.stretch ?? tubeAxis(subject) !== undefined }),
  });
  if (snapshot === undefined && frames < subject.snapshotCount)
    onWarning(
      `to stay small, the report holds ${frames} of ${subject.snapshotCount} snapshots. Choose with --snapshot, or name fewer with --field.`,
    );
  const path = output ?? subject.folder.pathOf("report.html");
  save(path, html, REPORT_FORMAT, output !== undefined);
  console.log(`The report is ${path}`);
}
