// The imports that this browser keeps, confirmed or not, and the list that reopens them.
//
// One is { file, pages, said }: a file of files.js, the pages asked for, and all that the user has
// said of them, as the server's Corrections has it.

import { MOST_KEPT, forgetFile } from "./files.js";
import { recallShared, remember } from "./memory.js";

const list = document.getElementById("earlier");
const blankItem = list.querySelector("template").content.firstElementChild;

export const keyOf = ({ file, pages }) => `${pages}:${file.id}`;
export const titleOf = ({ file, pages }) => file.name + (pages && `, pages ${pages}`);
const kept = () => recallShared("imports") ?? []; // the latest first
const others = (work) => kept().filter((other) => keyOf(other) !== keyOf(work));

export const keptAs = (key) => kept().find((work) => keyOf(work) === key);

// False if it could not be kept.
export const keep = (work) => remember("imports", [work, ...others(work)].slice(0, MOST_KEPT));

export function forget(work) {
  const left = others(work);
  remember("imports", left);
  if (!left.some(({ file }) => file.id === work.file.id)) forgetFile(work.file);
}

// `current` is the one on show, if any.
export function listImports(current, actions) {
  const items = kept().map((work) => {
    const item = blankItem.cloneNode(true);
    const [reopen, remove] = item.querySelectorAll("button");
    item.firstElementChild.textContent = titleOf(work);
    reopen.hidden = Boolean(current) && keyOf(work) === keyOf(current);
    reopen.setAttribute("aria-label", `Reopen ${titleOf(work)}`);
    remove.setAttribute("aria-label", `Discard ${titleOf(work)}`);
    reopen.addEventListener("click", () => actions.reopen(work));
    remove.addEventListener("click", () => actions.discard(work));
    return item;
  });
  list.querySelector("ul").replaceChildren(...items);
  list.hidden = !items.length;
}
