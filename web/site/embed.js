// embed.html#LINK shows a share link's script. It takes no src, so its URL cannot make it fetch anything.
const options = new URLSearchParams(location.search);
const panel = document.createElement("lcd-panel");
for (const name of ["panel", "set", "controls", "listing"]) {
  const value = options.get(name);
  if (value !== null) panel.setAttribute(name, value);
}
document.documentElement.dataset.theme = options.get("theme") ?? "";

const follow = () => panel.setAttribute("link", location.hash.slice(1));
addEventListener("hashchange", follow);
follow();
document.body.append(panel);
