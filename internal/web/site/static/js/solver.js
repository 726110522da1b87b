// The page's end of a worker. Go cannot be interrupted there, so cancelling ends the worker.
import { showStatus } from "./notices.js";

export class Cancelled extends Error {}

const crashed = "The solver stopped, most likely for want of memory. The stablefp command can take larger markets.";

let module = null;

async function compile() {
  showStatus("Loading the solver");
  const response = await fetch(new URL("../solver.wasm", import.meta.url));
  if (!response.ok) throw new Error(`The solver could not be loaded: the server answered ${response.status}.`);
  // Not every server of static files knows the media type, without which it cannot be compiled as it arrives.
  return WebAssembly.compileStreaming(new Response(response.body, { headers: { "Content-Type": "application/wasm" } }));
}

export class Solver {
  #worker = null;
  #filesSent = null;
  #abandon = null;
  #onStatus;

  constructor(onStatus) {
    this.#onStatus = onStatus;
  }

  /** Sends one request, when the last has been answered. The files are sent along only if they have changed. */
  async ask(request, files = null) {
    module ??= await compile();
    const message = { request };
    if (!this.#worker) {
      this.#worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
      message.module = module;
    }
    if (files && files !== this.#filesSent) {
      message.files = files;
      this.#filesSent = files;
    }
    const { result, error } = await this.#exchange(message);
    if (error) throw new Error(error);
    return result;
  }

  #exchange(message) {
    return new Promise((resolve, reject) => {
      this.#abandon = (error) => {
        this.#worker.terminate();
        this.#worker = this.#filesSent = this.#abandon = null;
        reject(error);
      };
      this.#worker.onerror = () => this.#abandon?.(new Error("The solver could not be started in this browser."));
      this.#worker.onmessage = ({ data }) => {
        if (data.status) return this.#onStatus(data.status);
        if (data.crashed) return this.#abandon?.(new Error(crashed));
        this.#abandon = null;
        resolve(data.reply);
      };
      this.#worker.postMessage(message);
    });
  }

  cancel() {
    this.#abandon?.(new Cancelled());
  }
}

/** The worker that the user waits for. */
export const solver = new Solver(showStatus);
