// What outlives a page. Each tab has its own copy, and a new tab starts from the last one written.

// A browser may forbid storage, or have no room left. The page then works without it.
function attempt(action) {
  try {
    return action();
  } catch {
    return null;
  }
}

export function rememberInTab(key, value) {
  attempt(() => sessionStorage.setItem(key, JSON.stringify(value)));
}

// False if it could not be kept.
export function remember(key, value) {
  rememberInTab(key, value);
  return attempt(() => localStorage.setItem(key, JSON.stringify(value))) !== null;
}

// For what all tabs share.
export const recallShared = (key) => attempt(() => JSON.parse(localStorage.getItem(key)));

export function recall(key) {
  return attempt(() => JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key)));
}
