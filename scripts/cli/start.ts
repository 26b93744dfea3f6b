/** Where every installed command begins. Scripts ask for the version often, so that is answered before yargs is loaded. */
import { VERSION } from "../../core/version.js";
import type { CommandName } from "./commands.js";

export async function start(only?: CommandName): Promise<void> {
  if (process.argv.length === 3 && process.argv[2] === "--version") return console.log(VERSION);
  (await import("./restart.js")).restartIfLimited();
  await (await import("./commands.js")).main(only);
}
