/**
 * What `command` and `data` send. On a 16-bit bus, bytes pair up high byte first,
 * a lone byte is one transfer, and a Uint16Array holds one transfer an item.
 */
export type Transfers = number | readonly number[] | Uint8Array | Uint16Array | ArrayBuffer;

/** Something that the checker found in the sequence. */
export interface Finding {
  rule: string;
  severity: "error" | "warning" | "note";
  /** The line in the script, or 0 if it has none. Once the panel has changed, lines count in its `script`. */
  line: number;
  message: string;
}

/** The `change` event. Its detail is the knob that was set, or null for any other change. */
export type LcdChangeEvent = CustomEvent<{ name: string; value: string | number | boolean } | null>;

/** `<lcd-panel>`. Its methods and `script` throw until `ready` has resolved. */
export interface LcdPanelElement extends HTMLElement {
  /** Resolves once the script has been replayed, and rejects with its error. Reading it starts a panel that is out of view. */
  readonly ready: Promise<void>;
  /** What is wrong with the sequence so far. Empty until `ready`. */
  readonly findings: Finding[];
  /** The sequence so far, as a .lcd script. */
  readonly script: string;
  /** Pulses the reset pin. */
  reset(): void;
  /** Sends transfers with A0 (D/C) low. */
  command(bytes: Transfers): void;
  /** Sends transfers with A0 (D/C) high. */
  data(bytes: Transfers): void;
  /** Sets a knob or a register field, such as `set("vop", 8.5)` or `set("bias", "1/9")`. */
  set(name: string, value: string | number | boolean): void;
  /** Goes back to the state in which the panel opened. */
  restore(): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "lcd-panel": LcdPanelElement;
  }
}
