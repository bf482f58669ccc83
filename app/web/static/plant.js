// The replace view's list of a whole plant. The file is sent anew for its workbook, as the server keeps none.

import { ask, notices, saveAs, turnTo } from "./requests.js";
import { units } from "./values.js";

const chooser = document.getElementById("plant");
const result = document.getElementById("result");
const status = document.getElementById("status");
let file;

function send(path) {
  const query = new URLSearchParams({ filename: file.name, units: units(), skip_bad_rows: true });
  return ask(`${path}?${query}`, { method: "POST", body: file.data });
}

chooser.addEventListener("change", async () => {
  const [chosen] = chooser.files;
  if (!chosen) return;
  result.setAttribute("aria-busy", "true");
  try {
    file = { name: chosen.name, data: await chosen.arrayBuffer() };
    // The server has escaped every value in it.
    result.innerHTML = await (await send("/replace/plant")).text();
    status.textContent = result.querySelector("h2").textContent;
  } catch (error) {
    result.replaceChildren(...notices(error));
    status.textContent = "No result.";
  }
  chooser.value = ""; // so that the same file can be chosen again, once it is mended
  result.removeAttribute("aria-busy");
  turnTo(result);
});

result.addEventListener("click", async ({ target }) => {
  if (target.id !== "plant-workbook") return;
  try {
    await saveAs(await send("/replace/plant.xlsx"));
  } catch (error) {
    target.parentElement.after(...notices(error));
  }
});
