// `jackdaw report`, as a reader uses it in a browser.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { rgb } from "d3-color";
import { interpolateInferno } from "d3-scale-chromatic";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { report } from "#built/scripts/cli/pictures/report";
import { lacking } from "../support/files.js";
import { expectClose } from "../support/numbers.js";
import { KINDS, resultsOf, temperature, TITLE } from "../support/pictures.js";

describe.skipIf(lacking("chromium", "--version"))("a report in Chromium", () => {
  let browser, page, events;
  beforeAll(async () => {
    const { chromium } = await import("playwright-core");
    const executablePath = spawnSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).stdout.trim();
    browser = await chromium.launch({ executablePath });
    page = await browser.newPage({ viewport: { width: 1200, height: 700 }, offline: true });
    page.on("request", (request) => events.push(request.url()));
    page.on("pageerror", (error) => events.push(error.message));
    page.on("console", (message) => events.push(message.text()));
    vi.spyOn(console, "log").mockImplementation(() => undefined);
  });
  afterAll(() => browser?.close());

  async function open(kind) {
    const results = await resultsOf(...KINDS[kind]());
    report(results, {});
    const url = pathToFileURL(join(results, "report.html")).href;
    events = [];
    await page.goto(url);
    await shows("t = 1 µs");
    // It asked for nothing else, and nothing went wrong.
    expect(events).toEqual([url]);
  }
  const shows = (time) => page.waitForSelector(`#time:has-text("${time}")`);
  async function rewind() {
    await page.press("#snapshot", "ArrowLeft");
    await shows("t = 0 s");
  }
  async function pointAt(x, y) {
    const box = await page.locator("#cells").boundingBox();
    await page.mouse.move(box.x + (box.width * x) / 2, box.y + box.height * (1 - y));
  }

  test.each(["elements", "solids"])("gives the values under the pointer, for %s", async (kind) => {
    await open(kind);
    await rewind();
    await pointAt(1.4, 0.3);
    const centre = /at \((.*)\) m/
      .exec(await page.textContent("#cell"))[1]
      .split(",")
      .map(Number);
    expectClose(centre, [1.4, 0.3, 0.25].slice(0, kind === "solids" ? 3 : 2), 0, kind === "solids" ? 0.25 : 0.1);
    expectClose(parseFloat(await page.textContent("#value-0")), temperature(...centre), 1e-5);
  });

  test("follows its slider and its menu, and keeps a user's words as text", async () => {
    await open("blocks");
    expect([await page.title(), await page.textContent("h1"), await page.locator("img, b").count()]).toEqual([
      TITLE,
      TITLE,
      0,
    ]);
    expect(await page.locator("h2").allTextContents()).toEqual([
      "Fields",
      "Histories",
      "Conservation",
      "Run",
      "Settings",
    ]);
    expect(await page.locator("#settings tr", { hasText: /^max_step/ }).textContent()).toBe("max_step1");

    // The gas is moving towards the north wall, and is compressed there.
    await pointAt(1.3, 0.95);
    expect(parseFloat(await page.textContent("#value-1"))).toBeGreaterThan(1e5);
    await rewind();
    const readings = await page.locator("#cell, #value-0, #value-1").allTextContents();
    expect(readings).toEqual(["Block 1, cell 2, 7\nat (1.3125, 0.9375) m", "618.75 K", "100000 Pa"]);

    const dot = await page.$eval("#cells", (canvas) => [
      ...canvas.getContext("2d").getImageData(0.65 * canvas.width, 0.05 * canvas.height, 1, 1).data,
    ]);
    const [low, high] = [temperature(0.0625, 0.0625), temperature(1.9375, 0.9375)];
    const { r, g, b } = rgb(interpolateInferno((618.75 - low) / (high - low)));
    expectClose(dot, [r, g, b, 255], 0, 2);

    await page.selectOption("#field", "Pressure");
    await expect.poll(() => page.textContent("#bar"), { timeout: 20_000 }).toContain("Pressure (kPa)");
  });
});
