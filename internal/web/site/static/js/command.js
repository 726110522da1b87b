// The command line that gives the same result.
import { byId } from "./dom.js";

export function showCommand({ answer, query }) {
  const where = query.input.example ? "in a checkout of stablefp" : "in the folder that holds your files";
  byId("command").textContent = answer.command;
  byId("command-note").textContent = `Run it ${where}. It gives the matching that you can download here.`;
  byId("copy").textContent = "Copy";
}

byId("copy").addEventListener("click", async () => {
  try {
    await navigator.clipboard.writeText(byId("command").textContent);
    byId("copy").textContent = "Copied";
  } catch {
    // The clipboard is closed to a page that is not served securely, so leave the copying to the user.
    getSelection().selectAllChildren(byId("command"));
  }
});
