// A constructed sheet needs no leave from a Content-Security-Policy. Its colours are mixed from the
// host's text colour, so they follow the host's theme however that is switched.
// internal/embed sizes iframes from the heights here.
export const style = new CSSStyleSheet();

style.replaceSync(`
:host {
  --line: color-mix(in srgb, currentColor 20%, transparent);
  --muted: color-mix(in srgb, currentColor 78%, transparent);
  --accent: var(--lcd-accent, oklch(from currentColor clamp(0.52, l - 0.2, 0.72) 0.16 255));
  display: flex;
  flex-direction: column;
  box-sizing: border-box;
  max-width: 720px;
  margin-block: 1em;
  border: 1px solid var(--line);
  border-radius: 10px;
  overflow: hidden;
  container-type: inline-size;
  font: 14px/20px system-ui, sans-serif;
  text-align: start;
}
@supports not (color: oklch(from currentColor l c h)) {
  :host { --accent: var(--lcd-accent, color-mix(in srgb, #2f81f7 75%, currentColor)); }
}
:host([hidden]), [hidden] { display: none !important; }
* { box-sizing: border-box; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; border-radius: 4px; }

.stage { position: relative; display: grid; flex: 1 1 auto; min-height: 0; padding: 12px; background: var(--lcd-bezel, #14171c); }
.stage:not(.poster) { aspect-ratio: 16 / 9; }
.room { position: relative; display: grid; grid-template-columns: minmax(0, 1fr); place-items: center; min-width: 0; }
::slotted(img) { display: block !important; max-width: 100% !important; height: auto !important; margin: 0 !important; border: 0 !important; padding: 0 !important; }
slot { color: #e6edf3; }
.live slot { visibility: hidden; }
canvas { position: absolute; }
.error { position: absolute; inset: 0; display: grid; align-content: safe center; gap: 4px; margin: 0; padding: 12px 24px; overflow: auto;
  overflow-wrap: anywhere; color: #e6edf3; background: #14171cee; }
.error strong { color: #ff8f87; }

.knobs { flex: none; }
.knob { display: grid; grid-template-columns: 10em minmax(0, 1fr) 6.5em; align-items: center; gap: 12px; height: 36px; padding: 0 14px; }
.knob:first-child { height: 42px; padding-top: 6px; }
.knob:last-child { margin-bottom: 6px; }
.name, .value { max-height: 32px; overflow: hidden; text-overflow: ellipsis; line-height: 16px; }
.name::first-letter { text-transform: uppercase; }
.value { text-align: end; font-weight: 600; font-variant-numeric: tabular-nums; }
.absent input { display: none; }
.absent .value { grid-column: span 2; text-align: start; font: 12px/16px system-ui, sans-serif; color: var(--muted); }
input { margin: 0; color: inherit; accent-color: var(--accent); cursor: pointer; }
input:disabled { opacity: 0.4; cursor: default; }
[type=checkbox] { appearance: none; width: 36px; height: 20px; border-radius: 10px;
  background: radial-gradient(circle, var(--muted) 6.5px, transparent 7.5px) left / 20px no-repeat var(--line); }
[type=checkbox]:checked { background: radial-gradient(circle, #fff 6.5px, transparent 7.5px) right / 20px no-repeat var(--accent); }
[type=checkbox]:focus-visible { outline-offset: 2px; }
[type=range] { appearance: none; width: 100%; height: 28px; background: linear-gradient(var(--line), var(--line)) center / 100% 4px no-repeat; }
[type=range]::-webkit-slider-thumb { appearance: none; width: 18px; height: 18px; border-radius: 50%; background: var(--accent); }
[type=range]::-moz-range-thumb { width: 18px; height: 18px; border: 0; border-radius: 50%; background: var(--accent); }

.listing { position: relative; flex: none; height: 180px; margin: 0; padding: 6px 0; overflow: auto; list-style: none;
  border-top: 1px solid var(--line); font-size: 13px; scrollbar-width: thin; scrollbar-color: var(--line) transparent; }
li { display: grid; grid-template-columns: 140px minmax(0, 1fr); gap: 12px; padding: 1px 14px; }
li span { color: var(--muted); }
code { font: 12px/20px ui-monospace, Menlo, Consolas, monospace; }
.changed { background: color-mix(in srgb, var(--accent) 16%, transparent); }
.changed span { color: inherit; }

.footer { display: flex; flex: none; align-items: center; gap: 16px; height: 64px; padding: 0 14px; border-top: 1px solid var(--line); font-size: 13px; line-height: 17px; }
.knobs:empty + [hidden] + .footer { border-top: 0; }
.status { flex: 1; max-height: 51px; margin: 0; overflow: hidden; color: var(--muted);
  display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 3; }
.status:is([data-severity=warning], [data-severity=error]) { padding-left: 9px; border-left: 3px solid #d29922; color: inherit; }
.status[data-severity=error] { border-color: #e5534b; }
.actions { display: grid; justify-items: end; white-space: nowrap; }
a, button { padding: 4px; border: 0; background: none; font: inherit; text-decoration: none; color: var(--accent); cursor: pointer; }
a[href]:hover, button:enabled:hover { text-decoration: underline; }
a:not([href]) { visibility: hidden; }
button:disabled { color: inherit; opacity: 0.45; cursor: default; }

@container (width < 420px) {
  .knob { grid-template-columns: 6.5em minmax(0, 1fr) 5em; gap: 8px; font-size: 13px; }
  li { grid-template-columns: 6.5em minmax(0, 1fr); gap: 8px; }
  .footer { gap: 6px; padding-right: 8px; font-size: 12px; }
}
@media (forced-colors: active) {
  input[type] { appearance: auto; }
}
`);
