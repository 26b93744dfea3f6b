/** The memory of the node that a rank runs on, and how many ranks share it. */
import { readFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { memoryLimit } from "../../../core/memory-limit.js";
import type { Ranks } from "./ranks.js";

function textOf(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch {
    return "";
  }
}

/** The least limit on memory, in bytes, of this process's control group and those above it, which is where Slurm sets one. */
export function controlGroupLimit(root = "/"): number {
  const limits = textOf(join(root, "proc/self/cgroup"))
    .split("\n")
    .flatMap((line) => {
      const [, controllers, path] = /^\d+:(|memory):(.*)/.exec(line) ?? [];
      const file = controllers ? "memory.limit_in_bytes" : "memory.max";
      return (path?.split("/") ?? []).map((_, depth, names) =>
        parseInt(textOf(join(root, "sys/fs/cgroup", controllers, ...names.slice(0, depth + 1), file))),
      );
    });
  return Math.min(...limits.filter((bytes) => bytes > 0));
}

/** How many ranks share this one's machine, itself included, and the bytes of memory that they may use. */
export function machineOf(ranks: Ranks): { here: number; memory: number } {
  return {
    here: ranks.everyones(hostname()).filter((name) => name === hostname()).length,
    memory: Math.min(memoryLimit(), controlGroupLimit()),
  };
}
