// The manual's pages take the configurator's theme, work offline like it, and keep their place in the list of pages.
try {
  document.documentElement.dataset.theme = localStorage.getItem("lcdlab.theme") ?? "";
} catch {
  // Without storage they follow the system.
}

navigator.serviceWorker?.register(new URL("sw.js", import.meta.url)).catch(() => {
  // Private windows and some hosts refuse. The page works without it.
});

const pages = document.querySelector("nav.pages");
const current = pages?.querySelector("[aria-current]");
if (pages && current instanceof HTMLElement) pages.scrollLeft = current.offsetLeft - (pages.clientWidth - current.offsetWidth) / 2;
