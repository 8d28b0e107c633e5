// The manual's pages work offline like the rest of the site, and keep their place in the list of pages.
navigator.serviceWorker?.register(new URL("sw.js", import.meta.url)).catch(() => {
  // Private windows and some hosts refuse. The page works without it.
});

const pages = document.querySelector("nav.pages");
const current = pages?.querySelector("[aria-current]");
if (pages && current instanceof HTMLElement) pages.scrollLeft = current.offsetLeft - (pages.clientWidth - current.offsetWidth) / 2;
