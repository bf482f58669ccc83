// The files that the user has opened, kept in the browser beside the work that was done on them.
//
// A file is named by { id, name }. The id stands for its name and content, so the same file has
// the same id whenever it is opened.

export const MOST_KEPT = 5; // for each view

const inPage = new Map(); // by id, for a browser that forbids storage or has no room

const done = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

// Gives what `action` does, or undefined if the storage fails.
async function stored(action) {
  try {
    const opening = indexedDB.open("shaftmate", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("files");
    const database = await done(opening);
    const transaction = database.transaction("files", "readwrite");
    const ended = new Promise((resolve) => (transaction.oncomplete = transaction.onabort = resolve));
    const result = await action(transaction.objectStore("files"));
    await ended;
    database.close();
    return result;
  } catch {
    return undefined;
  }
}

// FNV-1a. A browser offers no digest of its own on a page that is served without TLS.
function hashOf(bytes) {
  let hash = 0x811c9dc5;
  for (let at = 0; at < bytes.length; at++) hash = Math.imul(hash ^ bytes[at], 0x01000193);
  return hash >>> 0;
}

// Takes a copy, since a browser refuses to read a file again once it has been saved anew.
// One above `largest` bytes, which the server would refuse, does not outlast the page.
export async function keepFile(view, file, largest) {
  const content = await file.arrayBuffer();
  const id = `${view}:${content.byteLength}:${hashOf(new Uint8Array(content))}:${file.name}`;
  inPage.set(id, content);
  if (content.byteLength <= largest) {
    await stored(async (store) => {
      const ids = [id, ...((await done(store.get(view))) ?? []).filter((other) => other !== id)];
      for (const old of ids.splice(MOST_KEPT)) store.delete(old);
      store.put(ids, view);
      store.put(content, id);
    });
  }
  return { id, name: file.name };
}

// Undefined if it is no longer kept.
export async function contentOf({ id }) {
  const content = inPage.get(id) ?? (await stored((store) => done(store.get(id))));
  return content && new Blob([content]);
}

export async function forgetFile({ id }) {
  inPage.delete(id);
  await stored((store) => store.delete(id));
}
