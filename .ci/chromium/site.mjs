// The page, as the tests open it and act on it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";

import { folder, shell } from "./tools.mjs";

/** Runs the project's own server. */
export async function serve() {
  const server = spawn("stablefp-web", ["-port", "0"], { stdio: ["ignore", "pipe", "inherit"] });
  const ended = once(server, "exit").then(() => ["the server ended"]);
  const [line] = await Promise.race([once(server.stdout, "data"), ended]);
  const url = /http:\S+/.exec(line)?.[0];
  if (!url) throw new Error(String(line));
  return { url, close: () => server.kill() };
}

/** Serves the static site as the plainest server would: below a path, with no policy and no type for WebAssembly. */
export async function serveStatic() {
  const dir = folder();
  const { status, stderr } = shell(`stablefp-web -o '${dir}/some/where'`);
  if (status !== 0) throw new Error(stderr);
  const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
  const server = createServer(async (request, response) => {
    const path = join(dir, request.url.replace(/\/$/, "/index.html"));
    const content = await readFile(path).catch(() => null);
    response.writeHead(content ? 200 : 404, { "Content-Type": types[extname(path)] ?? "application/octet-stream" });
    response.end(content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${server.address().port}/some/where/`;
  const gzippedBytes = () => Number(shell("find . -type f -exec gzip -c {} + | wc -c", dir).stdout);
  return { url, gzippedBytes, close: () => server.close() };
}

/** One visit to the page. It records every request, and everything that goes wrong. */
export class Visit {
  requests = [];
  faults = [];

  static async open(browser, url, options = {}) {
    const visit = new Visit();
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
    context.setDefaultTimeout(300_000);
    context.on("request", (request) => visit.requests.push(`${request.method()} ${request.url()}`));
    const page = await context.newPage();
    page.on("pageerror", (error) => visit.faults.push(String(error)));
    page.on("console", (message) => message.type() === "error" && visit.faults.push(message.text()));
    page.on("dialog", (dialog) => visit.faults.push(`a dialog says ${dialog.message()}`));
    visit.page = page;
    await page.goto(url);
    await visit.settle();
    return visit;
  }

  close = () => this.page.context().close();

  /** Waits until the page has no work left. It must not have run into a problem. */
  async settle() {
    await this.page.waitForSelector("body[data-busy=false]");
    const problem = await this.text("#problem-text");
    if (problem) throw new Error(`the page says: ${problem}`);
  }

  async click(target, options) {
    await (typeof target === "string" ? this.page.locator(target) : target).click(options);
    await this.settle();
  }

  /** Clicks the button whose name holds a text or fits a pattern. */
  choose = (name, within = "body") => this.click(this.page.locator(within).getByRole("button", { name }));

  async press(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.settle();
    }
  }

  /** Presses Tab until something that fits a selector has the focus. */
  async tabTo(selector) {
    for (let presses = 0; presses < 80; presses++) {
      await this.page.keyboard.press("Tab");
      if (await this.page.evaluate((s) => document.activeElement.matches(s), selector)) return;
    }
    throw new Error(`Tab does not reach ${selector}`);
  }

  async fill(selector, text) {
    await this.page.fill(selector, text);
    await this.settle();
  }

  async select(selector, value) {
    await this.page.selectOption(selector, value);
    await this.settle();
  }

  /** Waits for the proved code, which has to confirm the answer, and returns what it says. */
  async verified() {
    await this.page.waitForSelector("#mark:not([data-state=waiting])");
    const text = await this.text("#mark");
    if (!text.startsWith("✓ Verified")) throw new Error(text);
    return text;
  }

  text = (selector) => this.page.textContent(selector);

  texts = (selector) => this.page.locator(selector).allTextContents();

  /** Drags files from the disk, and lets them go over the page. */
  async startDrop(paths) {
    const devtools = await this.page.context().newCDPSession(this.page);
    const data = { items: [], files: paths, dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"]) {
      await devtools.send("Input.dispatchDragEvent", { type, x: 200, y: 200, data });
    }
  }

  async drop(dir, ...names) {
    await this.startDrop(names.map((name) => join(dir, name)));
    await this.settle();
  }

  /** Returns the name and the text of the file that a button downloads. */
  async download(selector = "#download") {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.page.click(selector)]);
    return { name: basename(download.suggestedFilename()), text: await readFile(await download.path(), "utf8") };
  }
}
